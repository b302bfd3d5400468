import { burst } from 'vectorium-engine/elements';
document.querySelector('#call').onclick = (event) => burst({ from: event.target });

import { burst } from 'vectorium-engine/elements';
const button = document.querySelector('#call');
button.onclick = () => burst({ from: button });

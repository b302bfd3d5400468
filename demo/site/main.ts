import 'vectorium-engine/elements';
import { startHero } from './hero.js';
import { startSourceViewer } from './source-viewer.js';

startHero();
startSourceViewer();

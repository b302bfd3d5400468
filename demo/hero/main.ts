import 'vectorium-engine/elements';

const logo = document.querySelector('#logo');
const galaxy = { preset: 'galaxy', pattern: 'galaxy', size: undefined };
const picture = { preset: undefined, pattern: 'image', size: 4 };
setInterval(() => Object.assign(logo, logo.preset ? picture : galaxy), 5000);

const logo = document.querySelector('#logo');
setInterval(() => (logo.pattern = logo.pattern === 'image' ? 'galaxy' : 'image'), 5000);

const words = ['Hello', 'Hola', 'Salut', 'Ciao'];
const word = document.querySelector('#word');
let turn = 0;
setInterval(() => (word.text = words[++turn % words.length]), 4000);

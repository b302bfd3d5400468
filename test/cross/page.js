// Runs the scenario that the test asks for, and reports its result with anything that went wrong.
const problems = [];
console.warn = console.error = (...parts) => problems.push(parts.join(' '));
addEventListener('error', (event) => problems.push(event.message));
addEventListener('unhandledrejection', (event) => problems.push(String(event.reason)));

const socket = new WebSocket(`ws://127.0.0.1:${new URLSearchParams(location.search).get('port')}`);
socket.onmessage = async ({ data }) => {
  const { scenario, backend } = JSON.parse(data);
  let result;
  try {
    const scenarios = await import('./scenarios.js');
    result = await scenarios[scenario](backend);
  } catch (error) {
    problems.push(`${error}\n${error.stack}`);
  }
  document.body.replaceChildren();
  socket.send(JSON.stringify({ result, problems: problems.splice(0) }));
};

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { checkout } from './paths.js';

export interface Outcome {
  status: number | null;
  /** Standard output and standard error together. */
  output: string;
}

export interface RunOptions {
  cwd: string;
  env?: Record<string, string>;
}

/** Runs a command to its end, whatever its status. */
export async function attempt(command: string[], { cwd, env }: RunOptions): Promise<Outcome> {
  const child = spawn(command[0], command.slice(1), {
    cwd,
    env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: '1', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => (output += text));
  }
  const [status] = (await once(child, 'close')) as [number | null];
  return { status, output };
}

/** Runs a command and returns its output; throws when it fails. */
export async function run(command: string[], options: RunOptions): Promise<string> {
  const { status, output } = await attempt(command, options);
  if (status !== 0) throw new Error(`${command.join(' ')} ended with ${status}:\n${output}`);
  return output;
}

/** The path of a development dependency's command. */
export function tool(name: string): string {
  return join(checkout, 'node_modules/.bin', name);
}

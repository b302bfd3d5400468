import { spawnSync } from 'node:child_process';

function aptGet(...args) {
  const command = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args];
  // `sudo -n` fails instead of waiting for a password.
  if (process.getuid?.() !== 0) command.unshift('sudo', '-n');
  return spawnSync(command[0], command.slice(1), { stdio: 'inherit' }).status === 0;
}

/** Installs Debian packages; false where that is not possible. */
export function installDebianPackages(packages) {
  if (process.platform !== 'linux') return false;
  aptGet('update');
  return aptGet('install', '-y', '--no-install-recommends', ...packages);
}

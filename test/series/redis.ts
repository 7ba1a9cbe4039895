import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A loopback port that this process held a moment ago. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function launch(port: number, flags: string[]) {
  const child = spawn('redis-server', ['--bind', '127.0.0.1', '--port', `${port}`, '--save', '', ...flags]);
  let log = '';
  await new Promise<void>((resolve, reject) => {
    child.stdout.on('data', (text) => (log += text).includes('Ready to accept connections') && resolve());
    child.on('error', reject).on('close', () => reject(new Error(`Redis did not start: ${log}`)));
  });
  return child;
}

/** A Redis server of our own on a free loopback port. */
export async function startRedis({ password = '', persistent = false } = {}) {
  const folder = await mkdtemp(join(tmpdir(), 'skyloss-redis-'));
  const flags = ['--dir', folder, '--requirepass', password, '--appendonly', persistent ? 'yes' : 'no'];
  const port = await freePort();
  let child = await launch(port, flags);
  const kill = async () => {
    if (child.kill('SIGKILL')) await once(child, 'close');
  };
  return {
    port,
    url: `redis://${password && `:${encodeURIComponent(password)}@`}127.0.0.1:${port}`,
    kill,
    async revive() {
      child = await launch(port, flags);
    },
    async stop() {
      await kill();
      await rm(folder, { recursive: true });
    },
  };
}

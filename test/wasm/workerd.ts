// Runs a script of a project in workerd, the runtime of Cloudflare Workers.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { toolPackage } from '../../scripts/lib/packages.mjs';
import { FONT_NAMES } from './project.js';

/** Bundles as Wrangler does, and serves on a free port of loopback. */
export async function startWorkerd(context, folder, script) {
  await esbuild.build({
    absWorkingDir: folder,
    entryPoints: { main: script },
    bundle: true,
    format: 'esm',
    target: 'es2024',
    conditions: ['workerd', 'worker', 'browser'],
    loader: { '.wasm': 'copy', '.ttf': 'binary' },
    assetNames: '[name]',
    outdir: 'out',
  });
  const bindings = FONT_NAMES.map((name) => `(name = "${name}", data = embed "fonts/${name}")`);
  const modules = fs
    .readdirSync(path.join(folder, 'out'))
    .filter((file) => file.endsWith('.wasm'))
    .map((file) => `(name = "${file}", wasm = embed "out/${file}")`);
  fs.writeFileSync(
    path.join(folder, 'config.capnp'),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (
        compatibilityDate = "2025-09-01",
        modules = [(name = "main.js", esModule = embed "out/main.js"), ${modules.join()}],
        bindings = [${bindings.join()}],
      ))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    );`,
  );
  const name = `@cloudflare/workerd-${process.platform}-${process.arch.replace('x', '')}`;
  const program = path.join(toolPackage(name, '1.20261211.1'), 'bin', 'workerd');
  const server = spawn(program, ['serve', 'config.capnp', '--control-fd=3'], {
    cwd: folder,
    stdio: ['ignore', 'inherit', 'inherit', 'pipe'],
  });
  context.onTestFinished(() => void server.kill('SIGKILL'));
  const [message] = await Promise.race([once(server.stdio[3]!, 'data'), once(server, 'exit')]);
  if (server.exitCode !== null) throw new Error('workerd did not start');
  return `http://127.0.0.1:${JSON.parse(message).port}`;
}

// The real libraries of the benchmark, as npm publishes them, and the commands by which each tool documents them.
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { run, runNode } from './measure.mjs'

const TOOLS = ['typedoc@0.28', 'typescript@5.9', 'typescript7@npm:typescript@7.1', 'deno@2.9']

/** `sourceOf` gives the file behind a subpath of `exports`. es-toolkit publishes declarations with comments, and no source. */
export const LIBRARIES = [
  { name: 'es-toolkit', version: '1.54.0', sourceOf: (_, target) => target.import?.types },
  { name: 'rxjs', version: '7.8.2', sourceOf: (subpath) => join('src', subpath, 'index.ts') },
  { name: '@tanstack/query-core', version: '5.108.9', sourceOf: () => 'src/index.ts' },
]

export function installTools(folder) {
  const packages = [...TOOLS, ...LIBRARIES.map(({ name, version }) => `${name}@${version}`)]
  mkdirSync(folder, { recursive: true })
  if (!existsSync(join(folder, 'node_modules')))
    execFileSync('npm', ['install', '--prefix', folder, '--silent', '--no-update-notifier', ...packages], {
      stdio: 'inherit',
    })
  return (path) => join(folder, 'node_modules', path)
}

/** A copy of a library with one of the two compilers, and its entries: each subpath of `exports` that has no wildcard. */
export function copyOf({ name, sourceOf }, installed, work, compiler) {
  const folder = join(work, compiler, name)
  cpSync(installed(name), folder, { recursive: true })
  mkdirSync(join(folder, 'node_modules'), { recursive: true })
  if (!existsSync(join(folder, 'node_modules/typescript')))
    symlinkSync(installed(compiler), join(folder, 'node_modules/typescript'), 'junction')
  const entries = Object.entries(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).exports)
    .filter(([subpath]) => !/\*|\.json$/.test(subpath))
    .map(([subpath, target]) => [name + subpath.slice(1), sourceOf(subpath, target)])
    .filter(([, file]) => file)
  const compilerOptions = { strict: true, target: 'esnext', module: 'preserve', types: [], skipLibCheck: true }
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, files: entries.map(([, file]) => file) }),
  )
  return { folder, entries }
}

/** Each command takes the folder to write into. */
export function commandsFor(library, installed, work, candk) {
  const [five, seven] = ['typescript', 'typescript7'].map((compiler) => copyOf(library, installed, work, compiler))
  const files = five.entries.map(([, file]) => file)
  const ours =
    ({ folder, entries }, types) =>
    (out) =>
      runNode(
        folder,
        [candk, '--site', ...entries.flatMap((entry) => ['--entries', entry.join('=')]), '--types', types, '-o', out],
        { memory: true },
      )
  const denoFlags = ['--html', '--no-remote', '--no-npm', '--no-lock', '--unstable-sloppy-imports', '--quiet']
  return {
    typedoc: (out) =>
      runNode(five.folder, [installed('typedoc/bin/typedoc'), ...TYPEDOC_FLAGS, ...files, '--out', out], {
        memory: true,
      }),
    // The binary itself is run, without the Node script that npm puts before it.
    deno: (out) =>
      run(five.folder, installed('deno/deno'), ['doc', ...denoFlags, `--output=${out}`, ...files], {
        DENO_NO_UPDATE_CHECK: '1',
        DENO_DIR: `${out}-cache`,
      }),
    written: ours(five, 'written'),
    five: ours(five, 'inferred'),
    seven: ours(seven, 'inferred'),
  }
}

export const TYPEDOC_FLAGS = ['--skipErrorChecking', '--disableGit', '--disableSources', '--logLevel', 'Error']

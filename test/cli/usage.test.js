import { spawnSync } from 'node:child_process'
import { chmodSync, readFileSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { programOf, run } from '../support/commands.js'
import { folderWith, REPOSITORY, readFiles } from '../support/folders.js'

const FILES = { 'a.js': '//-== Alpha\n', 'g.kp': 'Guide\n', 'x.unknown': '-== X\n', 'binary.kp': '\x01\x02\0\0\0' }
const NOBODY = 65534

test.each([
  ['corndog', 'hfrmsnxoXv'],
  ['ketchup', 'hwpnocNbmMv'],
  ['candk', 'hfrmsnoXcpNbMwv'],
])('%s has help with exactly its short flags, and a version', (command, letters) => {
  const help = run(REPOSITORY, command, command === 'candk' ? '--help' : '-h')
  expect(help).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining(`Usage: ${command} `) })
  expect(help.stdout.match(/(?<=^ {2}-)\w/gm).sort()).toEqual([...letters].sort())
  const manual = readFileSync(join(REPOSITORY, 'docs/commands.md'), 'utf8')
  for (const flag of help.stdout.match(/--[a-z-]+/g)) expect(manual).toContain(flag)
  const { version } = JSON.parse(readFileSync(join(REPOSITORY, 'package.json'), 'utf8'))
  expect(run(REPOSITORY, command, '--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' })
})

function expectFailure(result, status, message) {
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) })
  expect(result.stderr).not.toMatch(/^\s+at /m)
}

test.each([
  ['corndog -rz', 2, 'unknown flag -z'],
  ['candk --recursve', 2, 'did you mean --recursive?'],
  ['corndog -s', 2, '-s needs a value'],
  ['candk -o -r', 2, '-o needs a value'],
  ['candk --output=', 2, '--output needs a value'],
  ['candk --fold=yes', 2, 'takes no value'],
  ['corndog a.js', 2, 'name a start point with -s'],
  ['corndog -fm', 2, 'choose one'],
  ['corndog --capture word', 2, '"block", "line"'],
  ['corndog --languages tpl', 2, 'pairs such as'],
  ['corndog -s x.unknown', 2, '--languages'],
  ['candk -s x.unknown', 2, '--languages'],
  ['candk --site -s x.unknown', 2, '--languages'],
  ['candk -fn a/b', 2, 'not a valid file name'],
  ['candk --title T', 2, 'needs --site'],
  ['candk --site -f', 2, 'does not go with --site'],
  ['candk --site --format pdf', 2, '"format" must be'],
  ['ketchup', 2, 'FILE is missing'],
  ['ketchup g.kp a.js', 2, 'unexpected argument "a.js"'],
  ['ketchup .', 2, 'is a folder'],
  ['corndog -s gone', 1, 'start point gone: no such file'],
  ['ketchup gone.kp', 1, 'gone.kp: no such file'],
  ['ketchup binary.kp', 1, 'it is not text'],
  ['ketchup g.kp -c gone.css', 1, 'gone.css:1:1: error: cannot read the stylesheet'],
  ['ketchup g.kp -c binary.kp', 1, 'stylesheet: it is not text'],
  ['ketchup g.kp -o a.js', 1, 'cannot write a.js/g.html'],
  ['candk --site -s gone', 1, 'start point gone'],
  ['candk --site -s . --root gone', 1, 'root gone: no such file'],
  ['candk --site -o a.js', 1, 'cannot write a.js/'],
  ['candk --site --description gone.kp', 1, 'cannot read the description'],
])('%s exits with %i and writes nothing', (line, status, message) => {
  const folder = folderWith(FILES)
  expectFailure(run(folder, ...line.split(' ')), status, message)
  expect(readFiles(folder)).toEqual(FILES)
})

test.each(['ketchup g.kp', 'candk -f', 'candk --site'])('%s refuses an invalid @file', (line) => {
  const folder = folderWith({ 'g.kp': 'Text\n\n@file a:b\n' })
  const result = run(folder, ...line.split(' '))
  expectFailure(result, 1, 'it contains ":"')
  expect(result.stderr).toMatch(/^g\.kp:3:\d+: error: /)
  expect(Object.keys(readFiles(folder))).toEqual(['g.kp'])
})

test('a named file that is too large is an error', () => {
  const folder = folderWith({ 'g.kp': 'Text\n' })
  truncateSync(join(folder, 'g.kp'), 2 ** 26)
  expectFailure(run(folder, 'ketchup', 'g.kp'), 1, 'larger than the limit')
})

describe.skipIf(process.platform === 'win32')('without permission', () => {
  /** Root reads everything, so the command then runs as another user. */
  function runLocked(locked, line) {
    const folder = folderWith({ 'a.js': '//-== Alpha\n', 'g.kp': 'Guide\n', 'sub/.gitignore': '', 'sub/b.js': '' })
    chmodSync(folder, 0o777)
    chmodSync(join(folder, locked), 0)
    const [command, ...args] = line.split(' ')
    const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {}
    const result = spawnSync(process.execPath, [programOf(command), ...args], {
      cwd: folder,
      encoding: 'utf8',
      ...user,
    })
    chmodSync(join(folder, locked), 0o755)
    return { result, made: Object.keys(readFiles(folder)).filter((path) => /\.(?:html|txt)$/.test(path)) }
  }

  test.each([
    ['g.kp', 'corndog -f', 'g.kp:1:1: error: cannot read the file: permission denied', []],
    ['g.kp', 'ketchup g.kp', 'cannot read the file: permission denied', []],
    ['g.kp', 'candk', 'cannot read the file: permission denied', ['a.html']],
    ['g.kp', 'candk --site', 'cannot read the file: permission denied', []],
    ['sub', 'candk -fr', 'cannot read the folder: permission denied', []],
    ['sub/.gitignore', 'candk -fr', '.gitignore cannot be read: permission denied', []],
    ['sub', 'ketchup g.kp -o sub', 'cannot write sub/g.html: permission denied', []],
  ])('for %s, %s names the cause', (locked, line, message, pages) => {
    const { result, made } = runLocked(locked, line)
    expectFailure(result, 1, message)
    expect(made).toEqual(pages)
  })
})

test.each(['corndog', 'candk', 'candk --site'])('%s says more with each -v', (line) => {
  const said = ['', ' -v', ' -vv', ' -vvv'].map((flag) => {
    const folder = folderWith({ 'a.js': '//-== Alpha\n', 'b.js': '//-== Beta\n', 'plain.js': 'let x\n' })
    return run(folder, ...(line + flag).split(' ')).stderr
  })
  for (const level of [1, 2, 3]) expect(said[level].length).toBeGreaterThan(said[level - 1].length)
})

import { join } from 'node:path'
import { expect, test } from 'vitest'
import { BUNDLERS } from '../support/bundlers.js'
import { run } from '../support/commands.js'
import { folderWith, readFiles } from '../support/folders.js'

const FILES = {
  'lib/Oven.pm': `package Oven;\n\n=head1 NAME\n\nOven - bakes\n\n=head2 Heat\n\nSee L</Heat>.\n
=for html <b>web</b><script>1</script>\n\n=for text plain\n\n=for man .B roff\n\n=cut\n`,
  'lib/guide.pod': '=pod\n\nL<Oven/Heat> and L<Not::Here>\n',
  script: '#!/usr/bin/perl\n\n=pod\n\nB<open\n',
  'bare.pl': 'print 1;\n',
}
const pod = (...args) => run(folderWith(FILES), 'candk', 'pod', ...args)

test.each([
  [[], /<title>Oven<.*href="#heat".*<b>web<\/b>/s, /<script>1|>plain|\.B roff/],
  [['--to', 'text'], /^NAME\n {4}Oven - bakes\n\n {2}Heat\n {4}See "Heat"\.\n\n +plain\n$/, /web|roff/],
  [['--to', 'man'], /^\.TH "Oven" "3" "\d{4}-\d\d-\d\d"$.*^Oven \\- bakes$.*^\.B roff$/ms, /web|plain/],
  [['--to', 'man', '--section', '7'], /^\.TH "Oven" "7"/m, /web/],
  [['--to', 'markdown'], /^# Oven$.*^## [^\n]*NAME$.*\(#heat\)/ms, /plain|roff/],
])('prints %j', (flags, shown, hidden) => {
  const { status, stdout, stderr } = pod('lib/Oven.pm', ...flags)
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  expect(stdout).toMatch(shown)
  expect(stdout).not.toMatch(hidden)
})

test.each([
  ['script --to text', 0, '    open\n', /^script:5:1: warning: B<…> is still open/],
  ['script --strict', 1, '', /^script:5:1: error/],
  ['bare.pl', 1, '', /has no POD/],
  ['gone.pod', 1, '', /cannot read gone.pod: no such file/],
  ['script --to pdf', 2, '', /--to takes one of/],
])('candk pod %s exits with %i', (args, status, stdout, message) => {
  expect(pod(...args.split(' '))).toEqual({ status, stdout, stderr: expect.stringMatching(message) })
})

test('a site links pages by their names', () => {
  const root = folderWith(FILES)
  expect(run(root, 'candk', '--site').stderr).not.toContain('warning')
  const docs = readFiles(join(root, 'docs'))
  expect(docs['lib/guide.pod.html']).toContain('href="Oven.pm.html#heat"')
  expect(docs['index.html']).toContain('bakes')
})

test('the plugin reads POD through `sources`', async () => {
  const root = folderWith({ ...FILES, 'src/main.js': 'console.log(1)' })
  expect((await BUNDLERS.rollup.build(root, { sources: ['lib/**'] })).warnings).toEqual([])
  expect(Object.keys(readFiles(root))).toContainEqual(expect.stringMatching(/docs\/lib\/Oven\.pm\.html$/))
})

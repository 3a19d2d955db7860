import { join } from 'node:path'
import { expect, test } from 'vitest'
import { run } from '../support/commands.js'
import { folderWith, readFiles } from '../support/folders.js'

function site(files) {
  const root = folderWith(files)
  const { stderr } = run(root, 'candk', '--site', '-o', 'out', '--format', 'html,markdown')
  expect(stderr).not.toContain('warning')
  return readFiles(join(root, 'out'))
}

test('links in the HTML of IPdoc reach their targets', () => {
  const files = site({
    'Shop/Oven.pm': 'package Shop::Oven;\n#/**\n# Heats.\n#*/\nsub heat {}',
    'Shop/Kiln.pm': `package Shop::Kiln;
#/**
# <p>See Shop::Oven, <a href='#fire'>a</a>, <A HREF="./Oven.html#heat">b</A>, <a href="Shop/Oven.html">c</a>,
# <a href="Shop::Oven.html#heat">d</a> and <a href="https://example.org/">fire()</a>.</p><pre>fire();</pre>
#*/
sub load {}
#/**
# Fires.
#*/
sub fire {}`,
  })
  const page = files['Shop/Kiln.pm.html']
  for (const piece of [
    'href="Oven.pm.html">Shop::Oven</a>,',
    '#Shop-Kiln-fire">a<',
    'href="Oven.pm.html#Shop-Oven-heat">b<',
    'href="Oven.pm.html">c<',
    'href="Oven.pm.html#Shop-Oven-heat">d<',
    '<a href="https://example.org/">fire()</a>',
    '<pre>fire();</pre>',
  ])
    expect(page).toContain(piece)
})

test('a POD link finds an item of another page by its first term', () => {
  const files = site({
    'A.pod':
      '=head1 NAME\n\nA - a\n\n=over\n\n=item open FILE\n\n=item -a, --all\n\n=item --size=N\n\n=item $ok = $a->ping($host);\n\n=back\n\nL<d|/--size> L<e|/ping>',
    'B.pod': '=pod\n\nL<a|A/open> L<b|A/-a> L<c|A/open()>',
  })
  expect(files['B.pod.html']).toMatch(/#open-file">a<.*#a-all">b<.*#open-file">c</)
  expect(files['A.pod.html']).toMatch(/#size-n">d<.*#ok-a-ping-host">e</)
})

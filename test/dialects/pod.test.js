import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parse as parseFile } from '../../src/api.ts'
import { parse } from '../../src/dialects/pod/index.ts'
import { reporter } from '../../src/model/diagnostic.ts'
import { renderMan } from '../../src/render/man.ts'
import { renderText } from '../../src/render/text.ts'
import { sketch } from '../support/documents.js'

function read(text, path = 'a.pod') {
  const diagnostics = []
  const result = parse({ path, text }, reporter(path, diagnostics))
  const warnings = diagnostics.map(({ line, message }) => `${line}: ${message}`)
  return { ...result, lines: sketch(result?.blocks ?? []), warnings }
}

/** Paragraphs are written with `¶` between them. */
const pod = (text) => read(text.replaceAll('¶', '\n\n'))
const inlines = (text) => pod(`=pod¶${text}`).blocks[0].content

test.each([
  ['=head1 One\ntwo¶=head6 Six', ['h1 One two', 'h6 Six']],
  ['code\n=pod ignored¶Text\n=cut here\ncode\n=head2 Again', ['Text', 'h2 Again']],
  ['=pod¶a\n=head1 b', ['a =head1 b']],
  ['=pod¶  a\n\n\n\tB<b>\n  c\td', ['code a\n\n\n      B<b>\nc     d']],
  ['=pod¶ a¶=cut\n=pod¶ b', ['code a', 'code b']],
  ['=over¶=item * a¶b¶=item¶c¶=back', ['bulleted a / b', 'bulleted c']],
  ['=over 2.5¶=item 1.¶a¶=item 2¶=back', ['numbered a', 'numbered']],
  ['=over¶=item 0¶=item C<-v>¶a¶=back', ['def: 0 |', 'def: -v | a']],
  ['=over¶a¶=over¶=item b¶=back¶=back¶c', ['quote: a / def: b |', 'c']],
  ['=over¶=cut\ncode\n=item a¶=back', ['def: a |']],
  ['=begin html¶<p>B<a>¶ <hr>¶=end html', ['html: <p>B<a>\n\n <hr>']],
  ['=for html <br>¶=for :html B<a>¶=for :!man b¶=for text c', ['html: <br>', 'a', 'b']],
  ['=begin :tex¶=head1 a¶=for html b¶=end :tex¶c', ['c']],
  ['=encoding utf8¶=encoding UTF-8¶a', ['a']],
  ['=pod¶C<< $a->b >> C<<< >> >>> C<a->b>', ['$a->b >> a-b>']],
  ['=pod¶E<lt>E<sol>E<eacute>E<233>E<0xE9>E<0351>E<lchevron>', ['</éééé«']],
  ['=pod¶X<i> a X<j> BZ<><b> S<c  d>', ['a B<b> c\u00a0d']],
])('reads %j', (text, lines) => {
  expect(pod(text)).toMatchObject({ lines, warnings: [] })
})

test.each([
  ['=haed1 a', ['haed1: a'], /^1: .*did you mean =head1/],
  ['=pod¶a\nB<b¶c>', ['a b', 'c>'], /^4: B<…> is still open/],
  ['=pod¶Q<a>', ['Q<a>'], /no formatting code/],
  ['=pod¶E<notion>', ['E<notion>'], /names no character/],
  ['=pod¶E<0xD800>', ['E<0xD800>'], /names no character/],
  ['=pod¶L<a L<b>|c>', ['a b'], /cannot hold another/],
  ['=pod¶L<a b>', ['"a b"'], /needs a slash/],
  ['=item a¶b', ['def: a | b'], /outside a list/],
  ['=over¶=item a¶=head1 b', ['def: a |', 'h1 b'], /^1: =over is never closed/],
  ['=over¶=item 1¶a¶=item 5¶b¶=back', ['numbered a', 'numbered b'], /write "=item 2"/],
  ['=over¶=item *¶=item a¶=back', ['bulleted', 'bulleted a'], /write "=item \*"/],
  ['=over¶=item a¶=back\nb', ['def: a |', 'b'], /does not take "b"/],
  ['=back¶a', ['a'], /has no =over/],
  ['=cut\n=pod¶a', ['a'], /ends no POD/],
  ['=begin x¶a¶=end y¶b', ['b'], /write "=end x"/],
  ['=begin html\n<hr>\n=end html¶a', ['html: <hr>', 'a'], /empty line before/],
  ['=begin html¶<hr>', ['html: <hr>'], /never closed/],
  ['=encoding nonsense¶a', ['a'], /is unknown/],
  ['=encoding utf8¶=encoding big5¶a', ['a'], /contradicts/],
])('warns of %j and keeps its text', (text, lines, warning) => {
  expect(pod(text)).toMatchObject({ lines, warnings: [expect.stringMatching(warning)] })
})

test.each([
  ['L<Oven::Door>', 'Oven::Door', { name: 'Oven::Door', optional: true }],
  ['L<oven(5)/"Heat">', '"Heat" in oven(5)', { name: 'oven(5)', section: 'Heat', optional: true }],
  ['L</aE<sol>b>', '"a/b"', { name: '', section: 'a/b' }],
  ['L<aE<verbar>b|/C<c|d>>', 'a|b', { name: '', section: 'c|d' }],
  ['L<home|https://example.com/a>', 'home', { type: 'link', href: 'https://example.com/a' }],
])('links %s', (written, text, target) => {
  expect(inlines(written)).toEqual([{ type: 'reference', ...target, children: [{ type: 'text', text }], line: 3 }])
})

test('a code inside C<> stays code', () => {
  expect(inlines('C<a I<b>>')).toEqual([
    { type: 'code', text: 'a ' },
    { type: 'emphasis', children: [{ type: 'code', text: 'b' }] },
  ])
})

test('a link finds an item by its first word', () => {
  expect(inlines('L</bake>¶=over¶=item bake TIME¶=back')[0].section).toBe('bake TIME')
})

test.each([
  ['Oven, Oven::Door - bakes - fast', ['Oven', 'Oven::Door'], 'bakes - fast'],
  ['C<pre-heat> -- warms', ['pre-heat'], 'warms'],
  ['Oven', ['Oven'], undefined],
  ['All about ovens', undefined, 'All about ovens'],
])('takes names and summary from %j', (text, names, summary) => {
  const result = pod(`=head1 NAME¶${text}`)
  expect([result.names, result.summary]).toEqual([names, summary])
})

test.each([
  ['my $oven = Oven->new;', 'perl'],
  ['$ make install', undefined],
  ['Title : bake\n Usage : see below', undefined],
])('gives verbatim %j the language %s', (code, language) => {
  expect(pod(`=pod¶ ${code}`).blocks[0].language).toBe(language)
})

describe('in Perl code', () => {
  const real = "\n=head1 Real\n\nIt's here.\n\n=cut\n"
  test.each([
    'print <<EOT;\n=head1 Not\n\n=cut\nEOT\n',
    "f(<<A, <<'B');\na\nA\n\n=head1 Not\nB\n",
    'my $a = "\n=head1 Not\n";\n',
    'my $a = q{\n\n=head1 Not\n\n=cut\n};\n',
    '__END__\n',
    "__DATA__\nit's data\n",
    // Code that a scanner may misread.
    "my @a = pick /'/, $b;\n",
    "my @a = pick /='/, $b;\n",
    'my $a = 1 <<SHIFT;\n',
    'my $a = "never closed;\n',
  ])('finds only the real POD after %j', (code) => {
    expect(read(code + real, 'a.pm')).toMatchObject({ lines: ['h1 Real', "It's here."], warnings: [] })
  })

  test('a here-document that =cut ends is POD too', () => {
    expect(read(`my $usage = <<'=cut';\n${real}`, 'a.pl').lines).toEqual(['h1 Real', "It's here."])
  })

  test('a file without POD gives nothing', () => {
    expect(parse({ path: 'a.pl', text: 'print <<A;\n=pod\n\na\nA\n' }, reporter('a.pl', []))).toBeUndefined()
  })
})

test.each([
  ['koi8-r', '\xc4\xc1', 'да'],
  ['latin7', '\xe0', 'ą'],
  ['iso-2022-jp', '\x1b$B$"\x1b(B', 'あ'],
])('decodes %s', async (name, bytes, text) => {
  const { document, diagnostics } = await parseFile('a.pod', Buffer.from(`=encoding ${name}\n\n${bytes}\n`, 'latin1'))
  expect([sketch(document.blocks), diagnostics]).toEqual([[text], []])
})

describe('any input', () => {
  const commands = '=head1 ,=over,=over ,=item ,=item * ,=item 1,=back,=odd , ,'.split(',').map((one) => `\n\n${one}`)
  const marks = [...commands, 'B<', 'C<< ', ' >>', '>', 'E<', 'L<', 'S<', 'Z<', 'Q<', '/', '"', '\n', ' ']
  const texts = fc
    .array(fc.constantFrom(...marks), { maxLength: 30 })
    .map((parts) => `=pod\n\n${parts.map((part, index) => (index % 2 ? `${part} w${index}w ` : part)).join('')}`)
  const settings = { seed: 6, numRuns: 400 }

  test('loses no word in any format', () => {
    const property = fc.property(texts, (text) => {
      const document = { path: 'a.pod', blocks: [], ...read(text) }
      for (const output of [renderText(document), renderMan(document, { section: '1', date: '2020-01-01' })])
        for (const word of text.match(/w\d+w/g) ?? []) expect(output).toContain(word)
    })
    fc.assert(property, settings)
  })

  test('trailing spaces, and tabs between words, change nothing', () => {
    const property = fc.property(texts, (text) => {
      const changed = text.replace(/^(?:[^ \n].*\n?)+/gm, (lines, at) =>
        text[at - 2] === '\n' ? lines.replaceAll(' ', '\t') : lines,
      )
      expect(read(changed.replaceAll('\n', ' \t\n')).blocks).toEqual(read(text).blocks)
    })
    fc.assert(property, settings)
  })

  const runs = ['B<', 'L<a|', 'E<', 'C<< >', '<', ' ', '\t', ' a\n\n', '=over\n\n', '=begin :html\n\n', '=cut\n"\n=a\n']
  test.each(runs)('takes a long run of %j', (unit) => {
    const document = { path: 'a.pm', ...read(`=head1 NAME\n\nA${unit.repeat(40_000)}\n\n=pod\n\nlast`, 'a.pm') }
    expect(renderText(document)).toContain('last')
  })
})

import { expect, test } from 'vitest'
import { readPerl } from '../../src/source/perl.ts'

const declared = (text) => readPerl(text).declarations.map(({ kind, owner, name }) => `${kind} ${owner.name} ${name}`)
const subs = (text) => readPerl(text).declarations.filter(({ kind }) => kind === 'sub')

test.each([
  ['use base qw(A::B C);', ['A::B', 'C']],
  ['use parent -norequire, \'A\', "b::c";', ['A', 'b::c']],
  ['use base qw{A # no\n}; use base q(B);', ['A', 'no', 'B']],
  ["our @ISA = ('A', # not this\n 'B');", ['A', 'B']],
  ['our(@ISA) = (Exporter, @Other::LIST, __PACKAGE__, $name, Some->call);', ['Exporter']],
  ["BEGIN { @P::ISA = 'A' } Other();", ['A']],
  ["@ISA = 'B'; push @ISA, 'C' if $x eq 'y'; unshift(@ISA, 'A');", ['A', 'B', 'C']],
  ["@Other::ISA = 'A'; print @ISA, 'B'; our (@ISA, @EXPORT); @ISA == 1 and f('C');", []],
])('the parents in %s', (code, parents) => {
  expect([...readPerl(`package P;\n${code}`).packages[1].parents]).toEqual(parents)
})

test('a package ends with its block, or with the block around it', () => {
  expect(declared('sub a {} package A 1.2 { sub b {} } sub c {} { package B; sub d {} } sub A::e {}')).toEqual([
    'sub main a',
    'package A A',
    'sub A b',
    'sub main c',
    'package B B',
    'sub B d',
    'sub A e',
  ])
})

test('AUTOLOAD and DESTROY need no keyword', () => {
  expect(declared('AUTOLOAD { }\nsub\nDESTROY { }')).toEqual(['sub main AUTOLOAD', 'sub main DESTROY'])
})

test('variables and modules', () => {
  const text = "our $a = $b; our (@c, %d); my $e; use vars qw($f); use v5.36; use A::B 'x'; require C; $o->use or 1;"
  expect(declared(text)).toEqual(['$a', '@c', '%d', '$f'].map((name) => `variable main ${name}`))
  expect([...readPerl(text).packages[0].modules]).toEqual(['A::B', 'C'])
})

test('a sub has its head and its end, and a forward declaration is none', () => {
  const text = 'sub a; sub b($;$) :lvalue { "}" }\nsub c ($x = {}, $y = f(1))\n# note\n{ { } } sub BEGIN { }'
  expect(subs(text).map(({ signature, end }) => [signature, text.slice(end - 5, end)])).toEqual([
    ['sub b($;$) :lvalue', '"}" }'],
    ['sub c ($x = {}, $y = f(1))', '{ } }'],
  ])
})

test.each([
  'print <<EOT;\nsub no {\nEOT',
  '"sub no {";',
  '# sub no {',
  '\n=pod\n\nsub no {\n\n=cut',
  's{\\{}{sub no \\{}g;',
  '$x =~ /sub no {/;',
  '$n = $#list / 2; $m = $#{$r};',
  '%h = (s => 1, y => 2); $h{q};',
  'print <<"  EOT";\n  sub no {\n  EOT',
  'm/a/s && f(); grep /b/s, @c;',
  'if (1) { }\n  /^\\s*;{/ and last;',
  '$n = $h{a}\n  / 2; { $m = $h{b}/3 }',
])('%j hides no sub and makes none', (code) => {
  const text = `sub a {\n${code}\n}\nsub b {}\n__END__\nsub no {}`
  expect(subs(text).map(({ name, depth }) => [name, depth])).toEqual([
    ['a', 0],
    ['b', 0],
  ])
})

import { describe, expect, test } from 'vitest'
import { read } from '../render/pages.js'

/** Each row is a text and what it shows. A text alone shows as typed. */
const RULES = {
  escapes: [
    ['\\*a\\* \\_b\\_ \\/c \\!./d e\\@f \\\\', '*a* _b_ /c !./d e@f \\'],
    ['\\- no item', '- no item'],
    ['\\@note no tag', '@note no tag'],
    ['/a\\. and /-b\\-/c-/', '{code a.} and {code b-/c}'],
    ['/dir\\\\.', '{code dir\\}.'],
    ['(/\\()', '({code (})'],
    'D:\\logs\\1 and \\é and \\',
  ],
  'line breaks': [
    ['a@b', 'a{br}b'],
    ['a@\n@\nb', 'a{br}{br}b'],
    ['a @ b', 'a{br}b'],
    'first_last+x@mail.example.org, zoë@bücher.example',
  ],
  'code words': [
    ['/a b /c', '{code a} b {code c}'],
    ['a\n/b', 'a {code b}'],
    ['/a. /b, /c; /d: /e...', '{code a}. {code b}, {code c}; {code d}: {code e}...'],
    ['(/f(x)), /g()', '({code f(x)}), {code g()}'],
    ['/a/b.c /*d* /_e_ /f@g', '{code a/b.c} {code *d*} {code _e_} {code f@g}'],
    'a / b and/or 1/2 // c /.',
    'https://example.org/a/-/b',
    'match **/*.ts or */5 or _/x',
  ],
  codelines: [
    ['/-a  b-/ /-   c   -/', '{code a b} {code c}'],
    ['/-a\nb-/s', '{code a b}s'],
    ['/-*a* _b_ /c d@e !./f-/', '{code *a* _b_ /c d@e !./f}'],
    ['"/-i---/"', '"{code i--}"'],
    '/--/ and /- -/',
    '5 +/- 2 or +/-3',
  ],
  links: [
    ...'http://a.example https://a.example/_b_/*c*@d mailto:a@b.example ftp://a.example ./a ../a /a a.html a/b.html#c'
      .split(' ')
      .map((target) => [`!${target}`, `{link ${target}}`]),
    ['!www.example.org', '{link https://www.example.org}'],
    ['(!https://a.example/b_(c)).', '({link https://a.example/b_(c)}).'],
    'a!https://a.example ! != !important !javascript:alert(1) !data:text/html,a.html',
    '!www., !http:. !mailto:; !#.',
  ],
  emphasis: [
    ['*a b* **c d** _e f_', '{b a b} {b c d} {i e f}'],
    ['*a\nb*', '{b a b}'],
    ['(*a*), "_b_".', '({b a}), "{i b}".'],
    ['*_a_* _b *c* d_', '{b {i a}} {i b {b c} d}'],
    ['*/a* _!./b_ **/-c d-/**', '{b {code a}} {i {link ./b}} {b {code c d}}'],
    ['_*/a*_.', '{i {b {code a}}}.'],
    ['_the snake_case one_', '{i the snake_case one}'],
    ['_see /__init__ first_', '{i see {code __init__} first}'],
    ['*args and *b*', '*args and {b b}'],
    ['*a _b* c_', '{b a _b} c_'],
    ['*a (*) b*', '{b a (*) b}'],
    'snake_case_name __init__ 2 * 3 * 4 a*b*c',
    '*args and **kwargs',
    'a * b* and _ c_',
    'count(*) and sum(*)',
    'f(*args) or g(*)',
    `"*" or "*", '_' or '_', a[*] or b[*]`,
    '(_, a) or (b,_)',
  ],
  text: ['<b>a</b> &lt; "b" & c', '日本語 😀', ['a \t b\n   c', 'a b c']],
}

describe.each(Object.entries(RULES))('%s', (_, rows) => {
  test.each(rows.map((row) => (Array.isArray(row) ? row : [row, row])))('%j', async (text, shown) => {
    const { lines, problems } = await read(text)
    expect({ lines, problems }).toEqual({ lines: [`paragraph ${shown}`], problems: [] })
  })
})

test('a link to an anchor', async () => {
  expect((await read('@h1 Use\n!#use')).lines).toEqual(['h1 Use', 'paragraph {link #use}'])
})

test('emphasis ends with its section', async () => {
  expect((await read('*a\n\nb*')).lines).toEqual(['paragraph *a', 'paragraph b*'])
})

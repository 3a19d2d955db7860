import { expect, test } from 'vitest'
import { read } from '../render/pages.js'

test.each([
  [
    'paragraphs, and text that stays text',
    'a.kp',
    'One   paragraph\nover two lines.\n\na < b && <script>x</script> &amp;\n',
    ['paragraph One paragraph over two lines.', 'paragraph a < b && <script>x</script> &amp;'],
  ],
  [
    'line breaks and escapes',
    'a.kp',
    'First@\nsecond@third, ann\\@host and bo@example.org in C:\\temp, \\*plain\\*\n',
    ['paragraph First{br}second{br}third, ann@host and bo@example.org in C:\\temp, *plain*'],
  ],
  [
    'code words',
    'a.kp',
    'Set /max_retry_count, call /reset() (or /stop), see /\\@hr and/or a / b.\n',
    ['paragraph Set {code max_retry_count}, call {code reset()} (or {code stop}), see {code @hr} and/or a / b.'],
  ],
  [
    'codelines',
    'a.kp',
    'Stops when /-total/2 <= *limit*-/ holds, or /- a\n+ b -/ overflows.\n',
    ['paragraph Stops when {code total/2 <= *limit*} holds, or {code a + b} overflows.'],
  ],
  [
    'links',
    'a.kp',
    'See !https://example.org/a_b_c?x=1&y=2. Not !important, not !javascript:alert(1)\n',
    ['paragraph See {link https://example.org/a_b_c?x=1&y=2}. Not !important, not !javascript:alert(1)'],
  ],
  [
    'emphasis',
    'a.kp',
    '*Bold*, _italic._ _*Both*_ and *with /code inside*; snake_case_name, 2 * 3 and *args stay.\n\n**Props:**\n',
    [
      'paragraph {b Bold}, {i italic.} {i {b Both}} and {b with {code code} inside}; snake_case_name, 2 * 3 and *args stay.',
      'paragraph {b Props:}',
    ],
  ],
  [
    'lists',
    'a.kp',
    'Before:\n- one\n    goes on\n-- _two_\n- back\n--- jump\n\n* dot\n**** deep\n\n# first\n## inner\n# second\n',
    [
      'paragraph Before:',
      'non-bulleted 1 one goes on',
      'non-bulleted 2 {i two}',
      'non-bulleted 1 back',
      'non-bulleted 3 jump',
      'bulleted 1 dot',
      'bulleted 4 deep',
      'numbered 1 first',
      'numbered 2 inner',
      'numbered 1 second',
    ],
  ],
  [
    'headers take no markup',
    'a.kp',
    '@h1\nBig *plain*\ntitle\n@h2 Same line\nText under it.\n@m3\nMarker\n',
    ['h1 Big *plain* title', 'h2 Same line', 'paragraph Text under it.', 'm3 Marker'],
  ],
  [
    'class and method',
    'a.kp',
    '@class\npublic Pump extends Device\n        implements Closeable\n@method\ndef start(self, *args, max_rate=1)\n',
    ['class public Pump extends Device implements Closeable', 'method def start(self, *args, max_rate=1)'],
  ],
  [
    'byline and imports',
    'a.kp',
    '@byline\nPumps _v2_\nPlant team\n@imports\nfrom a_b.c_d import *\n#include <stdio.h>\n',
    ['byline Pumps {i v2}', 'byline Plant team', 'imports from a_b.c_d import *', 'imports #include <stdio.h>'],
  ],
  [
    'definition lists',
    'a.kp',
    '@deflist\n/api/*: every *route*\n@params\nmax_rate :\tlitres a minute, see\n    !https://example.org/rates\n    for example: 12\nunit: a /string\n@attributes\nsize: in litres\n@constants\nLIMIT: the cap\n@exceptions\nRangeError: when empty\n',
    [
      'def /api/* | every {b route}',
      'params max_rate | litres a minute, see {link https://example.org/rates} for example: 12',
      'params unit | a {code string}',
      'attributes size | in litres',
      'constants LIMIT | the cap',
      'exceptions RangeError | when empty',
    ],
  ],
  [
    'return and note',
    'a.kp',
    '@return\nThe level,\nin /cm .\n@returns nothing\n@note\nMind the *valve*.\n- not a list\n',
    ['return The level, in {code cm} .', 'return nothing', 'note Mind the {b valve}. - not a list'],
  ],
  [
    'table',
    'a.kp',
    '@table\nKey | Type | Use\n------------\nid  | /-a|b-/ |\n    | x \\| y | *Rare*\nend\n',
    ['table-head Key | Type | Use', 'table-row id | {code a|b} |', 'table-row | x | y | {b Rare}', 'table-row end | |'],
  ],
  [
    'rules and breaks',
    'a.kp',
    'One\n@br\nTwo\n@hr\nThree\n_________\n',
    ['paragraph One', 'break', 'paragraph Two', 'hr', 'paragraph Three', 'hr'],
  ],
  [
    'code blocks',
    'a.kp',
    '@codeblock\n@note\n  *a* < b\n\ndone\n@endcodeblock\n@codeblock\nx\n@codeblockend\n',
    ['codeblock @note\\n  *a* < b\\n\\ndone', 'codeblock x'],
  ],
  [
    'literal',
    'a.kp',
    '@literal\n/no *markup* @br\n<strong>but HTML</strong><script>alert(1)</script>\n@endliteral\n',
    ['literal /no *markup* @br{br}{b but HTML}'],
  ],
  [
    'image',
    'a.kp',
    '@image\nhttps://example.org/pump.png?v=2 width=120px\n',
    ['image https://example.org/pump.png?v=2'],
  ],
  ['an unknown tag loses nothing', 'a.kp', '@parms\nrate: litres\n', ['paragraph @parms rate: litres']],
  [
    'a single-file component',
    'a.vue',
    '<!--\n-== @class\nGauge\n-== Shows a /<meter> element.\n\n-== **Props:**\n @deflist\n v-model: the level\n-->\n<script setup>\n//-== @method\nfunction reset() {}\n</script>\n',
    [
      'class Gauge',
      'paragraph Shows a {code <meter>} element.',
      'paragraph {b Props:}',
      'def v-model | the level',
      'method function reset()',
    ],
  ],
])('%s', async (_, path, text, lines) => {
  expect((await read(text, {}, path)).lines).toEqual(lines)
})

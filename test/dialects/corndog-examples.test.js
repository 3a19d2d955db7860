import { expect, test } from 'vitest'
import { extract } from '../../src/api.ts'

const EXAMPLES = [
  [
    'a capture runs to the empty line',
    'a.ts',
    `//-== Converts between
// the supported units.

// An ordinary comment.
`,
    `Converts between
the supported units.
`,
  ],
  [
    'a marker on every line',
    'a.ts',
    `// -== @params
// -== from: the unit given
// -== to: the unit wanted
// -==
// -== Rounds half up.
`,
    `@params
from: the unit given
to: the unit wanted

Rounds half up.
`,
  ],
  [
    'the literal reading',
    'a.ts',
    `// -== Public.
// Private.
`,
    `Public.
`,
    { capture: 'line' },
  ],
  [
    'a second marker',
    'a.ts',
    `// -== first -== second
export const a = 1
// -== only this -==
// and not this
`,
    `first
second

only this
`,
  ],
  [
    'code ends prose',
    'a.ts',
    `//-== The default radius.
export const radius = 2 // -== In metres.
export const other = 3
`,
    `The default radius.

In metres.
`,
  ],
  [
    'tool directives are not prose',
    'a.ts',
    `//-== Kept for old callers.
// eslint-disable-next-line no-var
var legacy = 1
`,
    `Kept for old callers.
`,
  ],
  [
    'signature, then the text inside the body',
    'a.ts',
    `//-== @method
export async function load<T extends { id: string }>(
  url: string, // absolute
  init: RequestInit = {},
): Promise<{ items: T[] }> {
  //-== Loads one page.
  // @returns
  // The items.
  return { items: [] }
}
`,
    `@method
export async function load<T extends { id: string }>(url: string, init: RequestInit = {}): Promise<{ items: T[] }>

Loads one page.
@returns
The items.
`,
  ],
  [
    'the whole comment above the declaration',
    'a.ts',
    `//-== @method
//-==
//-== Doubles a number.
export const twice = (n: number): number => n * 2
`,
    `@method
export const twice = (n: number): number

Doubles a number.
`,
  ],
  [
    'python',
    'a.py',
    `#-==@class
@dataclass
class Tank(Vessel):
	#-== Holds a liquid.
	#
	# Not captured: the empty comment line closed it.

	# -== @method
	def fill(self, litres: float,
	         rate=1):
		"""-== Fills the tank.
		Stops when it is full.

		Not captured.
		"""
`,
    `@class
class Tank(Vessel)

Holds a liquid.

@method
def fill(self, litres: float, rate=1)

Fills the tank.
Stops when it is full.
`,
  ],
  [
    'a numbered list in hash comments',
    'a.py',
    `#-== Steps:
# # Open the valve
# ## Slowly
`,
    `Steps:
# Open the valve
## Slowly
`,
  ],
  [
    'imports taken from the code',
    'a.js',
    `//-== @imports
import fs from 'node:fs'
import path from 'node:path'

const x = 1
`,
    `@imports
import fs from 'node:fs'
import path from 'node:path'
`,
  ],
  [
    'a live example',
    'a.js',
    `//-== @codeblock
for (const n of [1, 2]) {
  // each one

  console.log(n)
}
//-== @endcodeblock
`,
    `@codeblock
for (const n of [1, 2]) {
  // each one

  console.log(n)
}
@endcodeblock
`,
  ],
  [
    'kept whitespace, and a whole URL',
    'a.sh',
    `#-== See !https://example.org/a//b
#//    four spaces stay
`,
    `See !https://example.org/a//b
    four spaces stay
`,
  ],
  [
    'a block comment with a gutter',
    'a.java',
    `/**
 * -== Options:
 * * fast
 * * safe
 */
// not part of it
class A {}
`,
    `Options:
* fast
* safe
`,
  ],
  [
    'strings, templates and regular expressions',
    'a.js',
    `const a = '// -== no'
const b = \`
// -== no \${1 /* -== yes */}
\`
const c = /\\/* -== no/
`,
    `yes
`,
  ],
  [
    'banners',
    'a.js',
    `// -==========================
// -== Helpers ==-
// -==-==-==-==
/*-=========================-*/
`,
    ``,
  ],
  [
    'html banners, text and embedded languages',
    'a.html',
    `<!--== Header start ==-->
<p>-== not a comment</p>
<!-- -== The shell. -->
<style>/* -== Brand colours. */</style>
<script>
//-== Boots the app.
</script>
`,
    `The shell.

Brand colours.

Boots the app.
`,
  ],
  [
    'sql',
    'a.sql',
    `--== Tables
---== One row for each order;
-- never deleted -- only closed.
CREATE TABLE orders (note TEXT DEFAULT '-- -== no');
`,
    `One row for each order;
never deleted -- only closed.
`,
  ],
  [
    'batch, in upper case',
    'A.BAT',
    `REM -== Builds the installer.
:: Needs no arguments.
echo done
`,
    `Builds the installer.
Needs no arguments.
`,
  ],
  [
    'TaskBuilder',
    'a.tas',
    `:CD -== Nightly import.
:CM Runs at two.
RUN import -== no
`,
    `Nightly import.
Runs at two.
`,
  ],
  [
    'plain text',
    'a.txt',
    `Skipped. -== Taken,
and this too.

Skipped again.
`,
    `Taken,
and this too.
`,
  ],
]

test.for(EXAMPLES)('%s', ([, path, source, text, options]) => {
  for (const newline of ['\n', '\r\n', '\r']) {
    expect(extract(path, source.replaceAll('\n', newline), options)).toEqual({ text, diagnostics: [] })
  }
})

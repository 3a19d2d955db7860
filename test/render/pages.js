import { parse, render } from '../../src/api.ts'
import { outline } from '../support/outline.js'

/** The page of a Ketchup text. `options` are those of `render`. */
export async function pageOf(text, options) {
  return render((await parse('a.kp', text)).document, options)
}

/** A Ketchup text's document, page and outline, and its problems as `line:column message`. */
export async function read(text, options, path = 'a.kp') {
  const { document, diagnostics } = await parse(path, text, options)
  const page = render(document)
  const problems = diagnostics.map(({ line, column, message }) => `${line}:${column} ${message}`)
  return { document, diagnostics, problems, page, lines: outline(page) }
}

export const EVERY_CONSTRUCT = `@page farm.water.Tank
@byline
Irrigation _crew_
Spring release
@imports
import { Valve } from './valve'
@h1 Storage
A *full* tank holds /capacity litres,@or /-2 * half-/. See !https://example.org/tanks?a=1&b=2
@h2 Filling
- plain
--- skipped

* bullet
## numbered
@h3 Draining
@h4 Frost
@m1 First
@m2 Second
@m3 Third
@m4 Fourth
@class Tank extends Vessel
@attributes
level: in litres
@constants
MOST: the brim
@method fill(litres)
@params
litres: how much
@return the new level
@exceptions
Overflow: past the brim
@note Open the vent.
@deflist
brim: the top edge
@table
Size | Litres
---
small | 200
large
@br
@hr
@codeblock js
if (a < b) fill(1)
@endcodeblock
@literal
Salt & <em>water</em>
<ul>
  <li>one

  <li>two
</ul>
@endliteral
@image https://example.org/tank.png width=120px alt=A tank
`

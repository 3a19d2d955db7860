import { HtmlValidate } from 'html-validate'
import { describe, expect, test } from 'vitest'
import { parse, render } from '../../src/api.ts'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { buildPackage } from '../entries/build.js'
import { tablesIn } from '../support/components.js'
import { folderWith, textOf, writeFiles } from '../support/folders.js'

const documentOf = async (text, path = 'dial.ts') => (await parse(path, text, { dialects: ['jsdoc'] })).document
const read = async (text, path) => tablesIn(await documentOf(text, path))
const tagsIn = (document) => document?.blocks.flatMap(({ component }) => component?.tagName ?? []) ?? []

const LIT = `import { LitElement } from 'lit'
/**
 * A dial.
 * @event {CustomEvent<number>} dial-turn - Sent while it turns.
 * @event open - Sent when it opens.
 * @fires dial-stop Sent when it rests.
 * @slot - Its face.
 * @slot label - Its caption.
 * @csspart knob - The knob.
 * @cssprop [--dial-size=2em] - Its width.
 * @cssproperty {<color>} --dial-ink - Its colour.
 * @attr {boolean} flat - Has no shadow.
 */
@customElement('turn-dial')
export class Dial extends LitElement {
  /** Where it stops. */
  @property({ type: Number, attribute: 'max-turns', reflect: true }) maxTurns = -1
  @property({ type: Boolean }) open
  @property({ attribute: false }) marks: string[] = []
  /** @internal */
  @property() secret = ''
  @property() private own = ''
  @state() busy = false
  /** Turns it. */
  turn() {
    const event = new Event('dial-click')
    this.dispatchEvent(event)
    this.emit('dial-stop')
    this.knob.dispatchEvent(new Event('not-ours'))
  }
}`

test('Lit with decorators', async () => {
  expect((await read(LIT)).Dial).toEqual([
    'A dial.',
    expect.stringContaining('<turn-dial>'),
    'props maxTurns?: number = -1 | Where it stops.',
    'props open?: boolean',
    'props marks?: string[] = []',
    'attributes max-turns?: number = -1 | Sets maxTurns, and reflects it.',
    'attributes open?: boolean | Sets open.',
    'attributes flat?: boolean | Has no shadow.',
    'events dial-click: Event',
    'events dial-stop | Sent when it rests.',
    'events dial-turn: CustomEvent<number> | Sent while it turns.',
    'events open | Sent when it opens.',
    'slots default? | Its face.',
    'slots label? | Its caption.',
    'cssParts knob | The knob.',
    'cssProperties --dial-size? = 2em | Its width.',
    'cssProperties --dial-ink?: <color> | Its colour.',
  ])
})

test.each(['static properties = PROPERTIES', 'static get properties() { return PROPERTIES }'])('%s', async (member) => {
  const properties = '{\n/** Its size. */\nbigSize: { type: Number }, busy: { state: true } }'
  const code = `export class A extends LitElement { ${member.replace('PROPERTIES', properties)}
    constructor() { super(); this.bigSize = 2 } }`
  expect((await read(code, 'a.js')).A).toEqual([
    'props bigSize?: number = 2 | Its size.',
    'attributes bigsize?: number = 2 | Sets bigSize.',
  ])
})

test('a private property shows only an attribute that is named for it, and a template may name an event', async () => {
  const code = `export class A extends LitElement {
    static properties = { _label: { attribute: 'aria-label', type: String }, _count: {} }
    go() { this.dispatchEvent(new Event(\`go\`)) } }`
  expect((await read(code, 'a.js')).A).toEqual(['attributes aria-label?: string', 'events go: Event'])
})

test('a plain element, which need not be exported', async () => {
  const code = `const NAMES = ['max-size', 'tone']
    /** A box. */
    customElements.define('a-box', class extends HTMLElement {
      static get observedAttributes() { return NAMES }
      /** Its bound. @type {number} */
      get maxSize() {}
      set maxSize(size) { this.dispatchEvent(new CustomEvent('resize')) }
    })`
  expect((await read(code, 'a.js')).ABox.toSpliced(1, 1)).toEqual([
    'A box.',
    'props maxSize?: number | Its bound.',
    'attributes max-size?: number | Sets maxSize.',
    'attributes tone?',
    'events resize: CustomEvent',
  ])
})

test.each([
  "/** A. */ export class A extends B {}\nwindow.customElements.define('x-a', A)",
  "/** A. */ export class A extends B { static is = 'x-a' }\nif (ok) customElements.define(A.is, A)",
  "/** A. */ export class A extends B { static { customElements.define('x-a', this) } }",
  "/** A. */ export class A extends HTMLElement {}\nA.define('x-a')",
  "/** A. */ export class A extends B {}\ncustomElements.define('x-a', class extends A {})",
  "const prefix = 'x'\n/** A. */ @customElement(`${prefix}-a`) class A extends B {}\nexport default A",
  '/** A.\n * @customElement `x-a` */ export class A extends B {}',
  '/** A.\n * @tagname x-a */ export class A extends B {}',
  "/** A. */ export class A extends B {}\ndeclare global { interface HTMLElementTagNameMap { 'x-a': A } }",
])('finds the tag name in %s', async (code) => {
  expect(tagsIn(await documentOf(code))).toEqual(['x-a'])
})

test.each([
  "/** A. */ export class A extends Service { /** B. */ b = 1 }\nservices.register('x-a', A)",
  '/** A. */ export abstract class A extends HTMLElement { /** B. */ b = 1 }',
  "/** @internal */ export class A extends HTMLElement { /** B. */ b = 1 }\ncustomElements.define('x-a', A)",
  '/** A.\n * @fires b */ export class A extends C {}\nclass C extends A {}',
])('%s is no component', async (code) => {
  expect(await read(code)).toEqual({})
})

describe('@event', () => {
  const outlineOf = ({ blocks }) => blocks.map(({ id, body }) => `${id} ${body[0]?.content[0].text ?? ''}`)

  test('leaves any class its comment', async () => {
    const code =
      '/** A tap.\n * @event drip - One drop.\n * @event open - It runs. */\nexport class Tap { /** Opens. */ open() {} }'
    expect(outlineOf(await documentOf(code))).toEqual([
      'Tap A tap.',
      'Tap-open Opens.',
      'drip One drop.',
      'Tap-event-open It runs.',
    ])
  })

  test('in a block of its own is a symbol of its own', async () => {
    const code = '/** One drop.\n * @event drip */\n/** A tap. */\nexport class Tap {}'
    expect(outlineOf(await documentOf(code))).toEqual(['drip One drop.', 'Tap A tap.'])
  })
})

test('the page is valid, keeps its anchors, and shows a comment once in each format', async () => {
  const document = await documentOf(LIT)
  const [html, markdown] = [render(document), render(document, { format: 'markdown' })]
  const validator = new HtmlValidate({ extends: ['html-validate:standard'] })
  expect((await validator.validateString(html)).results).toEqual([])
  for (const id of ['Dial', 'Dial-maxTurns', 'Dial-open', 'Dial-turn', 'dial-turn'])
    for (const page of [html, markdown]) expect(page.split(` id="${id}"`), id).toHaveLength(2)
  for (const text of ['Where it stops.', 'Sent while it turns.', 'The knob.'])
    for (const page of [html, markdown]) expect(page.replace(/<meta.*/g, '').split(text), text).toHaveLength(2)
})

const LIBRARY = {
  'src/index.ts': "export { default as Knob } from './define'",
  'src/define.ts': "import Dial from './dial'\nexport default Dial\nDial.define('turn-dial')",
  'src/dial.ts': `import { Base, Named } from './base'
    import { Outside } from 'outside'
    /** A dial. */
    export default class Dial extends Outside(Named(Base)) {
      override size = 'large'
      /** Its steps. */
      @property({ attribute: false }) steps = new Uint8Array()
    }`,
  'src/base.ts': `/** @csspart base - The frame. */
    export abstract class Base extends HTMLElement {
      /** Its size. */
      @property() size: 'small' | 'large' = 'small'
    }
    export const Named = dedupeMixin((Parent) => class extends Parent {
      /** Its name. */
      @property() name = ''
    })`,
}

const rowsOf = (steps) => [
  'A dial.',
  expect.stringContaining('<turn-dial>'),
  `props steps?${steps} = new Uint8Array() | Its steps.`,
  "props size?: 'small' | 'large' = 'large' | Its size.",
  "props name?: string = '' | Its name.",
  "attributes size?: 'small' | 'large' = 'large' | Sets size.",
  "attributes name?: string = '' | Sets name.",
  'cssParts base | The frame.',
  'Also the members of Outside.',
]

test('by file, a class has what it inherits, and follows the tag name that another module gives it', async () => {
  const root = folderWith(LIBRARY)
  const project = createSiteProject(resolveOptions({ sources: 'src/*', dialects: ['jsdoc'], format: 'json' }), root)
  const build = async () => JSON.parse(textOf((await project.build({})).files)['src/dial.ts.json']).document
  expect(tablesIn(await build()).Dial).toEqual(rowsOf(''))
  writeFiles(root, { 'src/define.ts': "import Dial from './dial'\ncustomElements.define('new-dial', Dial)" })
  expect(tagsIn(await build())).toEqual(['new-dial'])
})

test.each([
  ['written', ''],
  ['inferred', ': Uint8Array<ArrayBuffer>'],
])('by entry with %s types, also under another name', async (types, steps) => {
  const page = (await buildPackage(LIBRARY, { types })).pageOf('Knob')
  expect(tablesIn(page).Knob.slice(0, 9)).toEqual(rowsOf(steps))
  expect(page.html).toContain('<tr id="Knob-steps">')
  expect(page.html.split('Its steps.')).toHaveLength(2)
})

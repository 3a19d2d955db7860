import type { Kind } from './example'

// An example's runner exports a function that takes the frame's root element and the `setup` module. It gives the function
// that draws the example with the reader's props, which in turn gives the one that takes the drawing away again.
const RUNNERS: Record<Kind, { imports?: string; body: string }> = {
  react: {
    imports: "import { cloneElement, createElement } from 'react'; import { createRoot } from 'react-dom/client'",
    body: `const Example = await example.default(root)
  const Wrapper = setup.react || setup.default
  const Changed = (props) => cloneElement(Example().props.children, props)
  return (props) => {
    const app = createRoot(root)
    const shown = createElement(Object.keys(props).length > 0 ? Changed : Example, props)
    app.render(Wrapper ? createElement(Wrapper, null, shown) : shown)
    return () => app.unmount()
  }`,
  },
  vue: {
    imports: "import { createApp } from 'vue'",
    body: `const prepare = setup.vue || setup.default
  return (props) => {
    const app = createApp(example.default, props)
    app.config.errorHandler = (error) => reportError(error)
    if (prepare) prepare(app)
    app.mount(root)
    return () => app.unmount()
  }`,
  },
  svelte: {
    imports: "import { mount, unmount } from 'svelte'",
    body: `const Wrapper = setup.svelte || setup.default
  return (props) => {
    const children = (anchor) => example.default(anchor, props)
    const app = mount(Wrapper || example.default, { target: root, props: Wrapper ? { children } : props })
    return () => unmount(app)
  }`,
  },
  html: {
    body: `root.innerHTML = example.markup
  await example.default(root)
  return (props) => {
    const element = root.querySelector(':scope > :not(style)')
    for (const [name, value] of Object.entries(props))
      if (typeof value === 'boolean') element.toggleAttribute(name, value)
      else if (value === undefined) element.removeAttribute(name)
      else element.setAttribute(name, value)
  }`,
  },
  script: { body: 'await example.default(root)' },
}

const text = JSON.stringify

/** The module that puts an example on the page. It lies beside the example, so both find the same copy of a framework. */
export function runnerModule(kind: Kind, example: string): string {
  const { imports = '', body } = RUNNERS[kind]
  return `${imports}\nimport * as example from ${text(example)}\nexport default async (root, setup) => {\n  ${body}\n}\n`
}

/** The module that a build starts from. It gives the frame a function for each example, and runs none of them. */
export function entryModule(runners: [id: string, specifier: string][], setup: string | undefined): string {
  const rows = runners.map(
    ([id, specifier]) =>
      `  ${text(id)}: async (root) => (await import(/* webpackMode: "eager" */ ${text(specifier)})).default(root, setup),\n`,
  )
  const given = setup ? `import * as setup from ${text(setup)}` : 'const setup = {}'
  return `${given}\nglobalThis.corndogExamples = {\n${rows.join('')}}\n`
}

import { expect, test } from 'vitest'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { folderWith, textOf, writeFiles } from '../support/folders.js'

const base = (text) => `import type { Size } from './size'\nexport interface Base {\n/** ${text} */\nsize: Size }`
const FILES = {
  'Button.tsx': "import type { Props } from './types'\nexport const Button = (props: Props) => <i />",
  'types/index.ts': "export * from './props'",
  'types/props.ts': "import type { Base } from './base'\ninterface Own { bare?: 1 }\nexport type Props = Own & Base",
  'types/base.ts': base('See {@link Size}.'),
  'types/size.ts': '/** A size. */ export type Size = 1',
  'namesake.ts': '/** Another. */ export type Size = 2',
}

function projectOf(files, options) {
  const root = folderWith(files)
  const settings = resolveOptions({ sources: '**/*.{ts,tsx,vue}', dialects: ['jsdoc'], ...options })
  return { root, project: createSiteProject(settings, root) }
}

test('props come through a barrel, and their names link as in the file that declares them', async () => {
  const { files, diagnostics } = await projectOf(FILES).project.build({})
  const page = textOf(files)['Button.tsx.html']
  expect(diagnostics).toEqual([])
  expect(page).toContain('<th scope="row">bare</th>')
  expect(page.match(/href="types\/size.ts.html#Size"/g)).toHaveLength(2)
})

test('a page is rendered again when a props type changes, and only then', async () => {
  const { root, project } = projectOf(FILES)
  await project.build({})
  expect((await project.build({})).rendered).toEqual([])
  writeFiles(root, { 'types/base.ts': base('Quite new.') })
  const { files, rendered } = await project.build({})
  expect(rendered).toContain('Button.tsx')
  expect(textOf(files)['Button.tsx.html']).toContain('Quite new.')
})

test('an excluded file lends no text', async () => {
  const { files } = await projectOf(FILES, { exclude: '**/base.ts' }).project.build({})
  const page = textOf(files)['Button.tsx.html']
  expect([page.includes('bare'), page.includes('See ')]).toEqual([true, false])
})

test('Vue props are spread from another file, and inherited from another component', async () => {
  const { project } = projectOf({
    'props.ts': 'export const shared = buildProps({ /** Shared. */ a: String })',
    'Base.vue': '<script setup>defineProps({ /** Inherited. */ b: Number })</script>',
    'A.vue': `<script>import { shared } from './props'\nimport Base from './Base.vue'
      export default { extends: Base, props: { ...shared } }</script>`,
  })
  expect(textOf((await project.build({})).files)['A.vue.html']).toMatch(/Inherited\..*Shared\./s)
})

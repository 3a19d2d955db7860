// The Markdown format as the content of a Starlight site, with the config that the manual shows.
import assert from 'node:assert/strict'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { readFiles, writeFiles } from '../support/folders.js'
import { elementsOf } from '../support/links.js'

const FILES = {
  'package.json': '{ "name": "tea", "private": true, "type": "module", "exports": "./lib/index.js" }',
  'README.md': '# Tea\n\nAll about tea.\n\n## Use\n\nCall `brew`.\n',
  'lib/index.js': `/** Holds tea: "hot" & {fresh}. */
export class TeaPot {
  /** Pours a cup. */
  pour() {}
}

/**
 * Brews tea. See {@link TeaPot.pour}.
 * @returns {TeaPot} A full pot.
 */
export function brew() {}
`,
  'src/content.config.js': `import { defineCollection } from 'astro:content'
import { docsLoader } from '@astrojs/starlight/loaders'
import { docsSchema } from '@astrojs/starlight/schema'

export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) }
`,
}

export const STARLIGHT_PACKAGES = ['astro@5.18', '@astrojs/starlight@0.37', 'unist-util-visit@5']

export function writeStarlight(folder) {
  writeFiles(folder, FILES)
  cpSync(join(import.meta.dirname, 'starlight'), folder, { recursive: true })
}

/** Every Markdown page was built, has one title and our description, and links only to what exists. */
export function checkStarlight(folder) {
  const written = Object.keys(readFiles(join(folder, 'src/content/docs/api'))).filter((path) => path.endsWith('.md'))
  const built = Object.entries(readFiles(join(folder, 'dist/api')))
  const pages = new Map(built.map(([path, html]) => [`/api/${path.replace(/index\.html$/, '')}`, elementsOf(html)]))
  assert.equal(pages.size, written.length)
  const descriptions = []
  const links = []
  for (const [route, elements] of pages) {
    assert.equal(elements.filter(({ tag }) => tag === 'h1').length, 1, route)
    descriptions.push(elements.find(({ attributes }) => attributes.name === 'description')?.attributes.content)
    for (const { tag, attributes } of elements)
      if (tag === 'a' && attributes.href && attributes.href !== '/')
        links.push(new URL(attributes.href, `file://${route}`))
  }
  for (const { pathname, hash } of links) {
    const target = pages.get(pathname)
    assert.ok(target && (!hash || target.some(({ attributes }) => `#${attributes.id}` === hash)), pathname + hash)
  }
  assert.ok(links.some(({ hash }) => hash === '#TeaPot-pour'))
  for (const wanted of ['All about tea.', 'Holds tea: "hot" & {fresh}.'])
    assert.ok(descriptions.includes(wanted), wanted)
  for (const [path, html] of built) assert.doesNotMatch(html, /generator: unplugin-corndog/, path)
}

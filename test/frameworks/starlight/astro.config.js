import { relative } from 'node:path'
import starlight from '@astrojs/starlight'
import { defineConfig } from 'astro/config'
import { visit } from 'unist-util-visit'
import { buildSite } from 'unplugin-corndog/api'

const route = (path) => path.replace(/(?:\/index)?\.md$/, '')

await buildSite({
  entries: true,
  format: 'markdown',
  outDir: 'src/content/docs/api',
  redirects: false,
  frontMatter: ({ path, title, description }) => ({ title, description, slug: route(`api/${path}`) }),
})

// Astro leaves a link to a .md file as it is, so this turns it into the page's route.
const pageLinks = () => (tree, file) =>
  visit(tree, 'link', (link) => {
    if (!/^[^:#]+\.md(?:#|$)/.test(link.url)) return
    const { pathname, hash } = new URL(link.url, `file:///${relative('src/content/docs', file.path)}`)
    link.url = `${route(pathname)}/${hash}`
  })

export default defineConfig({ integrations: [starlight({ title: 'Tea' })], markdown: { remarkPlugins: [pageLinks] } })

import { resolve } from 'node:path'
import { startPoint } from '../../disk/search'
import { UsageError } from '../../model/diagnostic'
import type { Command } from '../command'
import { optionsOf, PAGE_FLAGS } from '../shared-flags'
import { runSite } from '../site'

export const command: Command = {
  name: 'candk pdoc',
  usage: '-source DIR -target DIR [-css FILE] [-css_url URL]',
  about: 'Writes a site of Perl modules: their POD, joined with their packages, parents, variables and subs.',
  singleDash: true,
  flags: {
    source: { value: 'DIR', help: 'The folder to read, with its subfolders' },
    target: { value: 'DIR', help: 'Where to write' },
    css: { value: 'FILE', help: 'Replace the stylesheet' },
    'css-url': { value: 'URL', help: 'Link this stylesheet' },
    html: PAGE_FLAGS.html,
    strict: PAGE_FLAGS.strict,
    watch: PAGE_FLAGS.watch,
  },
  run(given) {
    const [source, target, css] = ['source', 'target', 'css'].map((name) => given.text(name))
    if (!source || !target) throw new UsageError(`-${source ? 'target' : 'source'} DIR is missing`)
    const start = startPoint(source, true, 'source folder')
    const options = {
      ...optionsOf(given),
      root: start.folder,
      dialects: ['pdoc' as const],
      sourcePages: true,
      css: css && resolve(css),
      cssUrl: given.text('css-url'),
    }
    return runSite({ options, start, docsFolder: resolve(target) }, given)
  },
}

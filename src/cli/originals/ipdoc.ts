import { resolve } from 'node:path'
import { parseEveryClass } from '../../dialects/ipdoc'
import { commonFolder } from '../../disk/locations'
import { readOnce } from '../../disk/reading'
import { startPoint } from '../../disk/search'
import { UsageError } from '../../model/diagnostic'
import { decode } from '../../source/decode'
import type { Command } from '../command'
import { listOf, optionsOf, PAGE_FLAGS } from '../shared-flags'
import { runSite } from '../site'

/** A file if there is one of that name, and else the text itself. The line feed keeps text from passing for a path. */
function descriptionOf(written: string | undefined): string | undefined {
  if (!written) return written
  const reading = readOnce(resolve(written))
  if (!('bytes' in reading)) return `${written}\n`
  return /\.(?:html?|kp|md)$/i.test(written) ? resolve(written) : `${decode(reading.bytes)?.text ?? written}\n`
}

export const command: Command = {
  name: 'candk ipdoc',
  usage: '-f DIR[,DIR] [-d DIR] [-t TITLE] [-desc FILE|TEXT]',
  about: 'Writes a site from the IPdoc comments of Perl classes.',
  singleDash: true,
  flags: {
    from: { short: 'f', value: 'DIR', help: 'The folders to read, with their subfolders; commas part them' },
    destination: { short: 'd', value: 'DIR', help: 'Where to write (default: the working folder)' },
    title: { short: 't', value: 'TITLE', help: "The site's name" },
    desc: { value: 'FILE|TEXT', help: "The index page's introduction" },
    html: PAGE_FLAGS.html,
    strict: PAGE_FLAGS.strict,
    watch: PAGE_FLAGS.watch,
  },
  run(given) {
    const starts = listOf(given, 'from')
      ?.filter(Boolean)
      .map((folder) => startPoint(folder, true, 'source folder'))
    if (!starts?.length) throw new UsageError('-f DIR is missing')
    const options = {
      ...optionsOf(given),
      root: starts.map(({ folder }) => folder).reduce(commonFolder),
      sources: starts.map(({ path }) => path),
      dialects: [{ name: 'ipdoc', extensions: ['pm', 'pl'], parse: parseEveryClass }],
      title: given.text('title'),
      description: descriptionOf(given.text('desc')),
    }
    return runSite({ options, docsFolder: resolve(given.text('destination') ?? '') }, given)
  },
}

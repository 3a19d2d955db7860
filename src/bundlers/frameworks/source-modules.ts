import { languageOf } from '../../source/languages'
import type { Linked } from '../../surface/graph/used'
import { type Crawl, type Crawled, createCrawl } from '../shared/crawl'
import type { Instance } from '../shared/instance'
import { usageInBrowser } from './client'

/** Gives the modules that some files lead to, by file. It takes what a crawl takes. */
export type SourceLinker = (...crawl: Parameters<Crawl>) => Map<string, Crawled & Linked>

/** Links a client's modules from their sources, where no hook sees them built: in Next, and in a service worker. */
export function createSourceLinker(instance: Instance): SourceLinker {
  const crawl = createCrawl(instance)
  let last = new Map<string, Crawled & Linked>()

  function usageOf(file: string, { text, record }: Crawled): Linked['usage'] {
    const language = languageOf(file, instance.settings.languages)
    if (last.get(file)?.text === text) return last.get(file)?.usage
    return record && language ? usageInBrowser(text, language) : undefined
  }

  return (...given) => {
    last = new Map([...crawl(...given)].map(([file, one]) => [file, { ...one, usage: usageOf(file, one) }]))
    return last
  }
}

import type { PluginContext } from 'rollup'
import { addTo } from '../../base/add-to'
import { readOnce, textIn } from '../../disk/reading'
import type { Client, Rendered } from '../frameworks/client'
import { wordsOfOutput, wordsOfText } from '../frameworks/words'
import type { Redo } from '../rollup'
import { environmentOf, type Instance } from '../shared/instance'

/** The code that a build has of each of the project's files, which may be several modules. */
type Held = Map<string, string[]>

/** What the builds of one app hold, which tells the server's code from the client's in a live example. */
export interface Sides {
  /** `redo` is called if the server is built later, and that changes an answer. */
  noteClient(client: Client, rendered: Rendered | undefined, redo: Redo): void
  noteServer(context: PluginContext, rendered: Rendered): Promise<void>
  /** Whether what the examples have of a file holds code that the app keeps on its server. */
  isServerCode(file: string, codes: readonly string[]): boolean
  /** It rises each time that an answer stops being true. */
  revision(): number
}

interface Builds {
  /** The client's modules after the framework's transforms, and what is left of them in its chunks. */
  client?: { compiled: Held; emitted: Held; redo: Redo }
  /** By environment. */
  servers: Map<string, Held>
  /** The answers that were given, by the file and its code. */
  answers: Map<string, { file: string; codes: readonly string[]; isServers: boolean }>
  revision: number
}

/** A framework may load the config anew for each side, so their builds meet here, by the app's root. */
const apps = new Map<string, Builds>()

export function sidesOf({ root, selector }: Instance): Sides {
  const builds: Builds = apps.get(root) ?? { servers: new Map(), answers: new Map(), revision: 0 }
  apps.set(root, builds)

  function byFile(modules: Iterable<[string, { code?: string | null }]>): Held {
    const held: Held = new Map()
    for (const [id, { code }] of modules) {
      const place = selector.locate(id)
      if (place && !selector.isPackage(place) && typeof code === 'string') addTo(held, place.file, code)
    }
    return held
  }

  /** A word is the server's if browsers lack it, and the server has it or the framework has cut it out. */
  function judge(file: string, codes: readonly string[]): boolean {
    const { client, servers } = builds
    const compiled = client?.compiled.get(file)
    const onServer = [...servers.values()].flatMap((held) => held.get(file) ?? [])
    if (!compiled && onServer.length === 0) return false
    const written = new Set(wordsOfText(textIn(readOnce(file)) ?? ''))
    const [inBrowser, inServer] = [wordsOfOutput(client?.emitted.get(file) ?? []), wordsOfOutput(onServer)]
    const kept = compiled && wordsOfOutput(compiled)
    const isCut = (word: string): boolean => kept !== undefined && written.has(word) && !kept.has(word)
    return [...wordsOfOutput(codes).keys()].some((word) => !inBrowser.has(word) && (inServer.has(word) || isCut(word)))
  }

  function hasChanged(): boolean {
    const isSame = [...builds.answers.values()].every(({ file, codes, isServers }) => judge(file, codes) === isServers)
    if (isSame) return false
    builds.answers.clear()
    builds.revision++
    return true
  }

  return {
    noteClient({ modules }, rendered, redo) {
      const compiled = byFile(modules)
      builds.client = { compiled, emitted: rendered ? byFile(rendered) : compiled, redo }
      hasChanged()
    },
    async noteServer(context, rendered) {
      builds.servers.set(environmentOf(context), byFile(rendered))
      if (hasChanged()) await builds.client?.redo(context)
    },
    isServerCode(file, codes) {
      const key = [file, ...codes].join('\0')
      const answer = builds.answers.get(key) ?? { file, codes, isServers: judge(file, codes) }
      builds.answers.set(key, answer)
      return answer.isServers
    },
    revision: () => builds.revision,
  }
}

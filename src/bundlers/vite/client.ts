import type { ResolvedConfig } from 'vite'
import { isInside } from '../../disk/locations'
import type { Bundle } from '../../inputs/selection/bundle'
import type { Start } from '../../surface/graph/used'
import type { ViteApp } from '../frameworks/app'
import { type Client, narrowToClient, type Rendered } from '../frameworks/client'
import { createSourceLinker } from '../frameworks/source-modules'
import type { Instance } from '../shared/instance'

/** A specifier with the config's aliases applied, if one of them matches. */
export function aliased({ resolve }: ResolvedConfig, specifier: string): string | undefined {
  const matches = (find: string | RegExp): boolean =>
    typeof find === 'string' ? `${specifier}/`.startsWith(`${find}/`) : specifier.search(find) >= 0
  const alias = resolve.alias.find(({ find }) => matches(find))
  return alias && specifier.replace(alias.find, alias.replacement)
}

/** A file may be in the client and in a worker, each with another share of it. */
const inWorker = (file: string): string => `${file}#worker`

/** Narrows the modules of a Vite app's client to what browsers get, with all that its framework adds and withholds. */
export function narrowApp(
  instance: Instance,
  config: ResolvedConfig,
  app: ViteApp,
  { bundle, client, rendered }: { bundle: Bundle; client: Client; rendered?: Rendered },
): Bundle {
  const workers = app.workers?.() ?? []
  const linked = createSourceLinker(instance)(workers, (specifier) => aliased(config, specifier))
  const modules = new Map(client.modules)
  for (const [file, { usage, targets }] of linked)
    modules.set(inWorker(file), { usage, targets: new Map([...targets].map(([from, to]) => [from, inWorker(to)])) })
  const unbuilt = new Set([...linked.keys()].map(inWorker))
  const starts = [...client.starts, ...workers.map((file): Start => [inWorker(file), '*'])]
  const isGenerated = (id: string): boolean =>
    app.generated !== undefined && isInside(app.generated, instance.selector.ofModule(id)?.file ?? config.root)
  const ids = [...bundle.ids.filter((id) => !isGenerated(id)), ...unbuilt]
  const whole = { modules, starts, unbuilt, isServers: app.serverFiles?.() }
  return narrowToClient(instance, { ...bundle, ids }, whole, rendered)
}

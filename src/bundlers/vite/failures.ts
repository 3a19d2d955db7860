import type { Rollup } from 'vite'
import type { LiveFailure } from '../../examples/live/builder'

/** The failures in what Vite throws. Rolldown puts several into one error. */
export function failuresOf(error: Rollup.RollupError & { errors?: Rollup.RollupError[] }): LiveFailure[] {
  return (error.errors ?? [error]).map(({ message, id, loc }) => ({
    message,
    file: id ?? loc?.file ?? error.id,
    line: loc?.line,
  }))
}

// Without isolation, Vitest does not run a module again that an earlier test has imported, so it would register no examples.
import { expect, vi } from 'vitest'

if (!/\.(?:test|spec)\.\w+$/.test(expect.getState().testPath ?? '')) vi.resetModules()

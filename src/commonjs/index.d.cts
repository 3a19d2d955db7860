import type * as index from './index.js' with { 'resolution-mode': 'import' }

declare const corndog: typeof index.default & Pick<typeof index, 'defineConfig'>
export = corndog

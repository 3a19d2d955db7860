import type plugin from './rollup.js' with { 'resolution-mode': 'import' }

declare const corndog: typeof plugin
export = corndog

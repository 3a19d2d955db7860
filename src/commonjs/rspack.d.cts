import type plugin from './rspack.js' with { 'resolution-mode': 'import' }

declare const corndog: typeof plugin
export = corndog

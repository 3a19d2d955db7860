import type plugin from './index.js' with { 'resolution-mode': 'import' }

declare const corndog: typeof plugin
export = corndog

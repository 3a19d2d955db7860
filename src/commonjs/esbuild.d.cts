import type plugin from './esbuild.js' with { 'resolution-mode': 'import' }

declare const corndog: typeof plugin
export = corndog

import corndog from 'unplugin-corndog/astro'

export default { integrations: [corndog()] }

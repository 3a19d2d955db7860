import corndog from 'unplugin-corndog/next'

const nextConfig = { reactStrictMode: true }

export default corndog({ sources: 'lib/prices.js' })(nextConfig)

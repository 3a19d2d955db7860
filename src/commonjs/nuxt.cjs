module.exports = require('./nuxt.js').default
module.exports.default = module.exports

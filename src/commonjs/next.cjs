module.exports = require('./next.js').default
module.exports.default = module.exports

module.exports = require('./rolldown.js').default
module.exports.default = module.exports

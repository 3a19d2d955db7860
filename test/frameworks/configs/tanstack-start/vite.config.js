import { tanstackStart } from '@tanstack/react-start/plugin/vite'
import react from '@vitejs/plugin-react'
import corndog from 'unplugin-corndog/vite'

export default { plugins: [tanstackStart(), react(), corndog()] }

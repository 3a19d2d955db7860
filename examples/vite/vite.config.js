import vue from '@vitejs/plugin-vue'
import corndog from 'unplugin-corndog/vite'

export default {
  plugins: [
    vue(),
    corndog({
      title: 'Rain barrel',
      description: 'A dashboard that shows how much rainwater the garden has left.',
      sources: ['guides/*.kp', 'server/**'],
    }),
  ],
}

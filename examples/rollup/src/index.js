import { delayFor } from './backoff.js'

//-== @method
export async function retry(task, attempts = 3) {
  //-== Runs a task until it succeeds. Between attempts it waits for /delayFor().
  // @params
  // task: a function that returns a promise
  // attempts: how often to try, the first time included
  // @exceptions
  // Error: what the last attempt threw

  for (let attempt = 1; ; attempt++) {
    try {
      return await task()
    } catch (error) {
      if (attempt >= attempts) throw error
      await new Promise((resolve) => setTimeout(resolve, delayFor(attempt)))
    }
  }
}

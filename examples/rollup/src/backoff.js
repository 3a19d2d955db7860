//-== @method
export const delayFor = (attempt) => {
  //-== Doubles with each attempt, from 100 ms up to *10 seconds*.

  return Math.min(10_000, 50 * 2 ** attempt)
}

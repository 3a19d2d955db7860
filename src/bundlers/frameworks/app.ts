/** What a framework that is built on Vite does in its own way. */
export interface ViteApp {
  /** It builds a server beside its client. That build gets no docs. */
  hasServer?: boolean
  /** The URL of the app's root under the dev server, where that is not Vite's `base`. */
  base?: string
  /** Where the client's imports start under the dev server. */
  inputs?(): string[]
  /** `inputs` may lack some, such as the routes that were added after the server started. */
  addsInputs?: boolean
  /** More of the app's files, which the dev server's client does not import. */
  devFiles?(): string[]
  /** The service workers, which it builds apart from the client. */
  workers?(): string[]
  /** The folder of the code that it generates, which is not the user's to document. */
  generated?: string
  /** Gives a test for the files that it runs on the server alone, whatever the client's build holds. */
  serverFiles?(): (file: string) => boolean
  /** The URLs of its routes. */
  routes?(): string[]
  /** Prints the summary, where the framework's command hides what Vite's logger says. */
  inform?(message: string): void
  /** Why the plain plugin does not do, if it does not. */
  advice?: string
}

/** Names a service that is no instance of a class of its own. Get one from `defineService`. */
export interface ServiceToken<Service> {
  readonly name: string;
  /** Carries the type; never set. */
  readonly type?: Service;
}

/** A service is asked for by its class, or by a token. */
export type ServiceKey<Service> =
  (abstract new (...args: never[]) => Service) | ServiceToken<Service>;

/** A key for a service of any type. The name is for messages: two tokens are never the same. */
export function defineService<Service>(name: string): ServiceToken<Service> {
  return { name };
}

/** What the code of a scene or an engine shares. A scene finds its own, then those around it. */
export class Services {
  /** @internal Those of the parent scene, or of the engine. */
  outer: Services | undefined;
  #own = new Map<object, unknown>();

  /** Keeps a service here, in place of any that had the key, and returns it. */
  provide<Service>(key: ServiceKey<Service>, service: NoInfer<Service>): Service {
    this.#own.set(checkKey(key), service);
    return service;
  }

  has(key: ServiceKey<unknown>): boolean {
    return this.#own.has(key) || !!this.outer?.has(key);
  }

  /** The nearest service with a key. It throws if there is none. */
  get<Service>(key: ServiceKey<Service>): Service {
    if (this.#own.has(key)) return this.#own.get(key) as Service;
    if (this.outer) return this.outer.get(key);
    throw new Error(`No service "${checkKey(key).name}" is provided by this scene or its engine`);
  }

  /** Takes away a service that was provided here. Returns whether there was one. */
  remove(key: ServiceKey<unknown>): boolean {
    return this.#own.delete(key);
  }

  /** @internal Returns a function that puts them back as they are. */
  checkpoint(): () => void {
    const own = new Map(this.#own);
    return () => {
      this.#own = own;
    };
  }
}

function checkKey(key: ServiceKey<unknown>): ServiceKey<unknown> {
  if (typeof key?.name === 'string') return key;
  throw new TypeError(`The key of a service is a class or is from defineService, not ${key}`);
}

import {fork} from 'node:child_process';
import {fileURLToPath} from 'node:url';

/** Seconds in which a target must load and make its samples. */
const START_PATIENCE = 120;

const locate = (name) => fileURLToPath(new URL(name, import.meta.url));

/** A process that runs a target, and is replaced when an input hangs, kills or taints it. */
export class Sandbox {
  #url;
  #limits;
  #child;
  #stderr = '';

  constructor(url, limits) {
    this.#url = url;
    this.#limits = limits;
  }

  /** Resolves to the target's `samples`, `tokens` and `runs`. */
  async start() {
    const {memory} = this.#limits;
    this.#stderr = '';
    this.#child = fork(locate('trial.js'), [String(this.#url), String(memory)], {
      execArgv: [
        `--max-old-space-size=${memory}`,
        '--import',
        new URL('offline.js', import.meta.url).href,
      ],
      // The developer's grids and the time of day must not change what a seed does.
      env: {
        ...process.env,
        OL_DATUM_CACHE: locate('no-cache'),
        OL_DATUM_PROJ_FOLDERS: '',
        PROJ_DATA: '',
        SOURCE_DATE_EPOCH: '1700000000',
      },
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    this.#child.stderr.on('data', (text) => (this.#stderr = (this.#stderr + text).slice(-8000)));
    const [target] = await this.#receive(1, START_PATIENCE);
    if (target.finding) throw new Error(`${this.#url} did not load: ${target.finding.detail}`);
    return target;
  }

  /** For each input its `finding` or its `refusal`, if there is one, and its CPU `time` in ms. */
  async run(inputs) {
    const outcomes = [];
    while (outcomes.length < inputs.length) {
      if (!this.#child) await this.start();
      const rest = inputs.slice(outcomes.length);
      // If it cannot be sent the process has died, which `receive` reports.
      this.#child.send(rest, () => {});
      outcomes.push(...(await this.#receive(rest.length, this.#limits.patience)));
    }
    return outcomes;
  }

  stop() {
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
  }

  /** Collects messages, up to the first finding that leaves the process unfit for more. */
  #receive(count, patience) {
    const child = this.#child;
    const messages = [];
    return new Promise((resolve) => {
      const onMessage = (message) => {
        messages.push(message);
        watchdog.refresh();
        const isFatal = message.finding && message.finding.kind !== 'exception';
        if (!isFatal && messages.length < count) return;
        clearTimeout(watchdog);
        child.off('message', onMessage).off('close', onClose);
        if (isFatal) this.stop();
        resolve(messages);
      };
      const onClose = () => {
        const overflow = /^.*out of memory.*/m.exec(this.#stderr)?.[0];
        onMessage({
          finding: {kind: overflow ? 'memory' : 'crash', detail: overflow ?? this.#stderr.trim()},
        });
      };
      const watchdog = setTimeout(
        () => onMessage({finding: {kind: 'hang', detail: `No answer in ${patience} s.`}}),
        patience * 1000,
      );
      child.on('message', onMessage).on('close', onClose);
    });
  }
}

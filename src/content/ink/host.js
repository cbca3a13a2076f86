// Runs in QuickJS, beside inkjs. It is JavaScript, typed in comments, so that a build by cargo alone can embed it.
// `inkjs.rs` calls the functions returned at the end of this file, and each returns JSON.

/**
 * @typedef {import("inkjs/engine/Story").Story} Story
 * @typedef {import("inkjs/engine/Object").InkObject} InkObject
 * @typedef {{ steps: number, text: number }} Limits
 */

(() => {
  /** @type {typeof import("inkjs/full")} */
  const { Compiler, CompilerOptions, Story } = Reflect.get(globalThis, "inkjs");
  const ERROR = 2;
  const LONGEST_STRING = 500_000;
  /** @type {Map<string, Story>} */
  const stories = new Map();
  const messageOf = (/** @type {unknown} */ thrown) =>
    thrown instanceof Error ? thrown.message : `${thrown ?? "out of memory"}`;

  function compile(/** @type {string} */ script) {
    /** @type {string[]} */
    const remarks = [];
    const refuse = () => {
      throw new Error("INCLUDE");
    };
    const files = { ResolveInkFilename: (/** @type {string} */ name) => name, LoadInkFileContents: refuse };
    const compiler = new Compiler(
      script,
      new CompilerOptions(null, [], false, (remark) => remarks.push(remark), files),
    );
    try {
      const story = compiler.Compile();
      return JSON.stringify({ remarks, program: compiler.errors.length === 0 ? story.ToJson() : null });
    } catch (thrown) {
      return JSON.stringify({
        remarks: compiler.errors.length === 0 ? [...remarks, `ERROR: ${messageOf(thrown)}`] : remarks,
        program: null,
      });
    }
  }

  function load(/** @type {string} */ key, /** @type {string} */ program) {
    const story = new Story(program);
    story.allowExternalFunctionFallbacks = true;
    // Validating externals reads the whole story, and so would slow the first turn. A call that has no fallback is a
    // fault when it is reached.
    Reflect.set(story, "_hasValidatedExternals", true);
    stories.set(key, story);
    return "null";
  }

  /** Counts the engine's steps, and notes each knot that they pass through if asked to. */
  function watch(/** @type {Story} */ story, /** @type {number} */ most, /** @type {string[] | undefined} */ knots) {
    let steps = 0;
    /** @type {InkObject | null} */
    let last = null;
    story.Step = () => {
      if (++steps > most) throw new Error("too many steps");
      // A string that doubles would outrun the clock before it filled the memory.
      if (Reflect.get(story.state.evaluationStack.at(-1) ?? {}, "value")?.length > LONGEST_STRING)
        throw new Error("string too long");
      const { container } = story.state.currentPointer;
      if (knots && container !== last) {
        let knot = (last = container);
        while (knot?.parent?.parent) knot = /** @type {typeof container} */ (knot.parent);
        if (knot?.name && knot.name !== knots.at(-1)) knots.push(knot.name);
      }
      Story.prototype.Step.call(story);
    };
  }

  function turn(/** @type {string} */ key, /** @type {string} */ asked) {
    /** @type {{ seed: number, state: string | null, choice: number, limits: Limits, is_traced: boolean }} */
    const { seed, state, choice, limits, is_traced: isTraced } = JSON.parse(asked);
    const story = stories.get(key);
    if (!story) throw new Error("no such story");
    /**
     * @type {{ chosen?: string, lines: [string, string[]][], choices: string[], knots: string[], state: string,
     *   error?: string }}
     */
    const made = { lines: [], choices: [], knots: [], state: "" };
    story.onError = (message, type) => void (type === ERROR && (made.error ??= message));
    try {
      watch(story, limits.steps, undefined);
      if (state === null) {
        story.ResetState();
        story.state.storySeed = seed;
      } else {
        story.state.LoadJson(state);
        made.chosen = story.currentChoices[choice]?.text;
        story.ChooseChoiceIndex(choice);
      }
      watch(story, limits.steps, isTraced ? made.knots : undefined);
      for (let length = 0; story.canContinue;) {
        const [text, tags] = [story.Continue() ?? "", story.currentTags ?? []];
        if ((length += text.length + tags.join("").length) > limits.text) throw new Error("too much text");
        made.lines.push([text, tags]);
      }
      made.choices = story.currentChoices.map(({ text }) => text);
      if (made.choices.length > 0) made.state = story.state.ToJson();
    } catch (thrown) {
      made.error = messageOf(thrown);
      // The story stopped halfway through a line, and would take the next turn for the rest of that line.
      Object.assign(story, {
        _recursiveContinueCount: 0,
        _stateSnapshotAtLastNewline: null,
        _asyncContinueActive: false,
      });
      story.Step = Story.prototype.Step;
      story.ResetState();
    }
    return JSON.stringify(made);
  }

  return { compile, load, turn, forget: (/** @type {string} */ key) => `${stories.delete(key)}` };
})();

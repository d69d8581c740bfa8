/** The commands and their options. Each action imports its module, so that no command pays for another. */
import { Command, Option } from "commander";
import { REDUCTIONS } from "../../src-engine/decide/job.ts";
import { SEMANTICS } from "../../src-engine/language/model.ts";
import { release } from "../built.ts";
import { hidePasswords } from "../workers/cluster/address.ts";
import { addDistant, addReductions, integer, MOST_THREADS, seconds } from "./arguments.ts";
import { EXPORTS, target } from "./exports.ts";
import { harmlessLines, write } from "./terminal.ts";
import { expandWildcards } from "./wildcards.ts";

const megabytes = integer(1, 2 ** 24);

const STATUSES = `
Exit status, the highest that applies: 0 all hold, 1 an attack, 2 undecided,
3 bad input or usage, 4 internal error.`;

const CHECK_STATUSES = `
Exit status: 0 accepted, 1 rejected, 2 stopped by a limit or Ctrl-C,
3 bad input or usage, 4 internal error.`;

function addVerify(program: Command): Command {
  const verify = program
    .command("verify", { isDefault: true })
    .description("verify every query of every file (the default)")
    .argument("<file...>", "models in DeepSec's language, or - for standard input")
    .optionsGroup("Verification:")
    .addOption(new Option("-s, --semantics <name>", "unless the file sets one").choices(SEMANTICS).default("private"))
    .addOption(
      new Option("-p, --por <bool>", "false turns off every reduction and shortcut").choices(["true", "false"]),
    )
    .option("--without <names>", `turn off some of: ${REDUCTIONS.join(", ")}`, addReductions)
    .option("--timeout <seconds>", "give up on a query after this long", seconds)
    .option("--memory <MB>", "give up on a query that needs more", megabytes)
    .option("--resume", "carry on from where these queries last stopped")
    .option("--certify", "have each proof confirmed by the independent checker")
    .addOption(
      new Option("--certificate <file>", "also write the proofs of the one model, for `check`")
        .argParser(target)
        .implies({ certify: true }),
    )
    .optionsGroup("Workers:")
    .addOption(new Option("-d, --distributed <value>", "false: one thread").choices(["auto", "true", "false"]))
    .option("-l, --local_workers <n>", "threads on this machine (default: one per core)", integer(0, MOST_THREADS))
    .option("-j, --jobs <n>", "keep the search cut into at least this many jobs", integer(1, 100_000))
    .option("-r, --round_timer <seconds>", "the longest that a worker keeps a job", seconds)
    .option("--queue <url>", "also use the workers of this redis:// or rediss:// queue")
    .option("-w, --distant_workers <host path n>", "start n workers there over ssh (needs --queue)", addDistant)
    .optionsGroup("Output:")
    .option("-q, --quiet", "print only the results")
    .addOption(new Option("--trace", "print each attack's whole execution").conflicts("quiet"))
    .option("--json", "print one line of JSON per file, and nothing else")
    .option("-t, --title <title>", "name the run in the history")
    .option("--no-save", "leave no entry in the history");
  for (const { flags, description, parse } of EXPORTS) {
    const option = new Option(flags, description);
    verify.addOption(parse ? option.argParser(parse) : option);
  }
  return verify
    .addHelpText("after", STATUSES)
    .action(async (files, options) => (await import("./verify.ts")).verify(expandWildcards(files), options));
}

export function createProgram(): Command {
  const program = new Command("tellapart")
    .description("Decides whether a network attacker can tell two systems apart.")
    .usage("[command] [options] <file...>")
    .version(release().version)
    .exitOverride()
    .showHelpAfterError('Run "tellapart --help" for the commands and options.')
    .configureOutput({
      writeOut: write,
      outputError: (text, show) => show(`tellapart: ${harmlessLines(hidePasswords(text.replace(/^error: /, "")))}`),
    });

  const verify = addVerify(program);
  program.addHelpText("after", () => `\n${verify.helpInformation()}${STATUSES}`);

  program
    .command("check")
    .description("check that a certificate proves every query of a model")
    .argument("<certificate>", "a file that --certificate wrote, or - for standard input")
    .argument("<model>", "a model in DeepSec's language")
    .addOption(new Option("-s, --semantics <name>", "demand it, unless the model sets one").choices(SEMANTICS))
    .option("--timeout <seconds>", "give up after this long", seconds)
    .option("--memory <MB>", "give up if the check needs more", megabytes)
    .option("-l, --local_workers <n>", "threads (default: one per core)", integer(1, MOST_THREADS))
    .option("--json", "print one line of JSON, and nothing else")
    .addHelpText("after", CHECK_STATUSES)
    .action(async (certificate, model, options) => (await import("./check.ts")).check(certificate, model, options));

  program
    .command("serve")
    .description("show the IDE in a browser")
    .argument("[path]", "the folder that it may reach, or a file to open (default: the current folder)")
    .option("--port <n>", "the port on 127.0.0.1; 0 picks a free one", integer(0, 65535))
    .option("--no-open", "do not start a browser")
    .action(async (path, options) => (await import("../serve/serve.ts")).serve({ path, ...options }));

  program
    .command("fmt")
    .description("lay out models in place, keeping their comments and meaning")
    .argument("<file...>", "models in DeepSec's language, or - for standard input")
    .option("--check", "change nothing; exit with status 1 if a file is not formatted")
    .addOption(new Option("--stdout", "change nothing; print the result").conflicts("check"))
    .action(async (files, options) => (await import("./fmt.ts")).formatFiles(expandWildcards(files), options));

  program
    .command("worker")
    .description("work for the runs on a queue")
    .option("--queue <url>", "the redis:// or rediss:// address of the queue")
    .option("-l, --local_workers <n>", "threads (default: one per core)", integer(1, MOST_THREADS))
    .option("--memory <MB>", "fail the jobs under way if they need more", megabytes)
    .addOption(
      new Option("--attached", "be started by -w: read the queue from standard input, and end with it").hideHelp(),
    )
    .action(async (options) => (await import("./worker.ts")).work(options));

  return program;
}

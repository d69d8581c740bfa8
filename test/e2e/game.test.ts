import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { eventually, launch } from "./harness.ts";

const AUCTION = readFileSync(new URL("../../assets/examples/traces-against-bisimulation.dps", import.meta.url), "utf8");

/** Verifies the auction, and gives a way to the buttons of each result. */
async function auction() {
  const app = await launch({ files: { "auction.dps": AUCTION }, open: "auction.dps" });
  await app.button("Verify").last().click();
  await eventually(() => app.button("Play the game").count()).toBe(3);
  const prompt = app.page.getByRole("region", { name: "What is happening" });
  return { app, prompt, rounds: () => app.page.getByRole("region", { name: "Rounds" }).locator("tbody tr").count() };
}

test("the user defends against a strategy until no defence is left, and then wins with it by hand", async () => {
  const { app, prompt, rounds } = await auction();
  await app.button("Play the game").last().click();
  const answer = async (name: string | RegExp) => {
    const before = await prompt.innerText();
    await prompt.getByRole("button", { name }).click();
    await eventually(() => prompt.innerText()).not.toBe(before);
  };
  await answer("Crooked sends");
  await app.see(/The attacker changes sides, to the right: Crooked does in\(c,aenc\(/);
  await app.axe();
  await app.screenshot("game-defend");

  for (const [own, theirs] of [
    ["first", "high"],
    ["second", "low"],
  ]) {
    await answer(`Honest takes the ${own} branch, then receives`);
    await answer("Make no move");
    await answer(/sends$/);
    await app.see("This answer gives it away");
    expect(await prompt.innerText()).toMatch(new RegExp(`open\\(.*\\) = \\w+ holds on the[^]*${theirs}`));
    if (own === "second") break;
    await app.screenshot("game-exposed");
    await answer("Back to the last open choice");
    await prompt.getByRole("button", { name: /first branch.*\(loses\)/ }).waitFor();
  }
  await app.see("No defence is left");

  const tree = app.page.getByRole("region", { name: "The attacker's strategy" });
  await tree.getByRole("button", { name: /^3 Right/ }).click();
  await eventually(rounds).toBe(3);
  expect(await tree.locator("[aria-current=step]").innerText()).toMatch(/second branch/);

  await app.page.getByRole("radio", { name: "You attack" }).check();
  const right = app.page.getByRole("region", { name: "Moves on the right" });
  await right.getByRole("button", { name: "Crooked sends on c" }).click();
  await right.getByRole("button", { name: /^Send to Crooked/ }).click();
  await prompt.getByRole("combobox").fill("aenc(#bid,#r,proj_{1,2}(ax_1))");
  await app.see("aenc(#bid,#r,pk(skHouse))");
  await app.screenshot("game-attack");
  await app.button("Send").click();
  await eventually(rounds).toBe(2);
  await app.see("Honest takes the first branch");
  await right.getByRole("button", { name: /chooses right|second branch/ }).click();
  await right.getByRole("button", { name: /^Crooked sends opening/ }).click();
  await app.see("You win");
  await app.axe();
});

test("where the relation holds, the tool answers the user to the end", async () => {
  const { app, prompt, rounds } = await auction();
  await app.button("Play the game").first().click();
  const left = app.page.getByRole("region", { name: "Moves on the left" });
  await left.getByRole("button", { name: "Honest sends on c" }).click();
  expect(await app.page.getByRole("region", { name: "Moves on the right" }).count()).toBe(0);
  await left.getByRole("button", { name: /chooses right|second branch/ }).click();
  await left.getByRole("button", { name: /^Send to Honest/ }).click();
  await prompt.getByRole("combobox").fill("aenc(low,low,proj_{1,2}(ax_1))");
  await app.button("Send").click();
  await left.getByRole("button", { name: /^Honest sends opening/ }).click();
  await app.see("The defender wins");
  await app.see("Crooked takes the second branch, then sends");
  await app.axe();
  await app.screenshot("game-survived");

  await app.button("Take back a move").click();
  await eventually(rounds).toBe(3);
  await app.page.getByRole("radio", { name: "Source" }).check();
  await app.see("let Reveal(price, r)");
});

test("a pair is compared under all relations, and each verdict leads to its witness", async () => {
  const { app } = await auction();
  await app.button("More for query 1").click();
  await app.page.getByRole("menuitem", { name: "Compare under all relations" }).click();
  await app.see("The two are trace equivalent but not similar");
  const relation = (name: string) => app.page.getByRole("listitem", { name });
  const verdicts = () =>
    Promise.all(
      ["Bisimilar", "Crooked simulates Honest", "Honest simulates Crooked", "Trace equivalent"].map((name) =>
        relation(name).locator(".badge").innerText(),
      ),
    );
  await eventually(verdicts).toEqual(["Attack", "Holds", "Attack", "Holds, checked"]);
  await app.axe();
  await app.screenshot("relations");

  await relation("Honest simulates Crooked").getByRole("button", { name: "Play the game" }).click();
  await app.see("sim_incl(Crooked, Honest)");
  await app.see("How does the right side answer?");
  await app.restart();
  await app.see("How does the right side answer?");
  await app.screenshot("game-simulation");
});

test("a game that has not been verified is solved on the spot, and a stuck defender is told why", async () => {
  const source = `free c, a, b.
let Eager = out(c,a); out(b,b).
let Lazy = Eager + out(c,a).
query obs_equiv(Eager, Lazy).`;
  const app = await launch({ files: { "lazy.dps": source }, open: "lazy.dps" });
  await app.button("More for query 1").click();
  await app.page.getByRole("menuitem", { name: "Play the game" }).click();
  const answers = app.page.getByRole("group", { name: "Possible answers" });
  await answers.getByRole("button", { name: "Make no move" }).click();
  await answers.getByRole("button", { name: /sends$/ }).click();
  await app.see("You are stuck");
  await app.see("The right side cannot do out(b,ax_2): no thread is ready to send on b");
  await app.see("No defence is left");
  await app.screenshot("game-stuck");
});

import { SearchX } from "lucide-react";
import { useState } from "react";
import { type Example, PROPERTIES, type Property } from "../../src-main/protocol/examples.ts";
import { host } from "../host/client.ts";
import { useCall } from "../host/useCall.ts";
import { attempt } from "../shell/notify.ts";
import { Empty, Notice, Segmented, Spinner, VerdictBadge } from "../ui/index.ts";
import { openExample } from "./open.ts";
import "./gallery.css";

const capitalised = (text: string) => text[0].toUpperCase() + text.slice(1);

/** So that "pret a voter" finds "Prêt à Voter". */
const plain = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function matches({ protocol, title, summary, property, file }: Example, search: string): boolean {
  const text = plain([protocol, title, summary, property, file].join(" "));
  return plain(search)
    .split(/\s+/)
    .every((word) => text.includes(word));
}

export default function Gallery() {
  const { value: examples, error } = useCall((signal) => host.examples.list({}, signal), []);
  const [search, setSearch] = useState("");
  const [property, setProperty] = useState<Property | "all">("all");
  if (error) return <Notice tone="error">{error.message}</Notice>;
  if (!examples) {
    return (
      <Empty>
        <Spinner />
      </Empty>
    );
  }

  const properties = PROPERTIES.filter((value) => examples.some((example) => example.property === value));
  const options = (["all", ...properties] as const).map((value) => ({ value, label: capitalised(value) }));
  const shown = examples.filter((example) => [example.property, "all"].includes(property) && matches(example, search));
  const protocols = [...new Set(shown.map(({ protocol }) => protocol))];
  return (
    <div className="gallery">
      <header className="gallery-header">
        <h1>Examples</h1>
        <p className="muted">Published protocols, broken and repaired. Each opens as a copy that you can change.</p>
        <div className="gallery-filters">
          <Segmented label="Property" value={property} options={options} onChange={(value) => setProperty(value)} />
          <input
            type="search"
            aria-label="Search the examples"
            placeholder="Search"
            value={search}
            onChange={(event) => setSearch(event.target.value)}
          />
        </div>
      </header>
      <div className="gallery-cards">
        {protocols.map((name) => (
          <ProtocolCard key={name} examples={shown.filter(({ protocol }) => protocol === name)} />
        ))}
      </div>
      {shown.length === 0 && <Empty icon={SearchX} title="No example matches" />}
    </div>
  );
}

function ProtocolCard({ examples }: { readonly examples: readonly Example[] }) {
  const [{ protocol, property }] = examples;
  return (
    <section className="gallery-card" aria-label={protocol}>
      <header>
        <h2>{protocol}</h2>
        <span className="eyebrow">{property}</span>
      </header>
      {examples.map(({ file, title, summary, verdicts }) => (
        <button key={file} type="button" className="gallery-example" onClick={() => attempt(() => openExample(file))}>
          <strong>{title}</strong>
          <span className="gallery-verdicts">
            {[...new Set(verdicts)].map((verdict) => (
              <VerdictBadge key={verdict} verdict={verdict} />
            ))}
          </span>
          <span className="muted gallery-summary">{summary}</span>
        </button>
      ))}
    </section>
  );
}

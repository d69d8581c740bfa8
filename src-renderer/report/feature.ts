import { FileChartColumn } from "lucide-react";
import type { RunRecord } from "../../src-main/protocol/record.ts";
import { exportName } from "../chart/files.ts";
import { host } from "../host/client.ts";
import type { Feature } from "../shell/feature.ts";
import { saveExport } from "../shell/saveExport.ts";

async function exportReport(run: RunRecord): Promise<void> {
  await saveExport(exportName({ name: run.name, query: 0 }, "report.html"), await host.report.render({ run }));
}

export const reportFeature: Feature = {
  runActions: [{ id: "report", title: "Export report…", icon: FileChartColumn, run: exportReport }],
};

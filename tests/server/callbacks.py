"""Calling Dash callbacks over HTTP, as the browser does."""

import json


class Page:
    """The properties of a page's components, by "id.property". Ids such as {"key": name} are under "key"."""

    def __init__(self, client, props):
        self.client = client
        self.props = props
        self.callbacks = [each for each in client.get("/_dash-dependencies").json if not each["clientside_function"]]

    def request(self, output, changed):
        """The request for the callback whose first output is `output`."""
        (callback,) = (each for each in self.callbacks if each["output"].lstrip(".").startswith(output))
        outputs = [
            dict(zip(("id", "property"), name.split("."), strict=True))
            for name in callback["output"].strip(".").split("...")
        ]
        return {
            "output": callback["output"],
            "outputs": outputs if callback["output"].startswith("..") else outputs[0],
            "inputs": list(map(self._filled, callback["inputs"])),
            "state": list(map(self._filled, callback["state"])),
            "changedPropIds": [changed],
        }

    def call(self, output, changed):
        response = self.client.post("/_dash-update-component", json=self.request(output, changed))
        assert response.status_code in (200, 204), response.text
        reply = response.json if response.status_code == 200 else {}
        for id, props in [*reply.get("response", {}).items(), *reply.get("sideUpdate", {}).items()]:
            for name, value in props.items():
                self._set(f"{id}.{name}", value)
        return self

    def _filled(self, wanted):
        if not wanted["id"].startswith("{"):
            return wanted | {"value": self.props.get(f"{wanted['id']}.{wanted['property']}")}
        (key,) = json.loads(wanted["id"])
        return [
            {
                "id": {key: name},
                "property": wanted["property"],
                "value": {key: name} if wanted["property"] == "id" else value,
            }
            for name, value in self.props.get(key, {}).items()
        ]

    def _set(self, name, value):
        if not isinstance(value, dict) or "__dash_patch_update" not in value:
            self.props[name] = value
            return
        for change in value["operations"]:
            key, index = change["location"]
            assert change["operation"] == "Assign" and index <= len(self.props[name][key])
            self.props[name][key][index : index + 1] = [change["params"]["value"]]

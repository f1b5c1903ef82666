package importer

import (
	"slices"
	"strings"
)

// spanish gives the Portuguese for each word of a header or a status in which the two languages
// differ, so that the patterns need to know only one of them.
//
//nolint:misspell // The words are not English.
var spanish = func() map[string]string {
	const pairs = `del:do el:do la:da en:em nombre:nome razon:razao tienda:loja sucursal:filial punto:ponto venta:venda clave:codigo nro:numero
		latitud:latitude longitud:longitude coordenada:coordenadas ubicacion:localizacao direccion:endereco domicilio:endereco calle:rua
		barrio:bairro colonia:bairro ciudad:cidade telefono:telefone movil:celular contacto:contato
		observacion:observacao observaciones:observacoes instrucciones:instrucoes indicaciones:instrucoes
		cantidad:quantidade cant:qtde caja:caixa cajas:caixas palet:palete palets:paletes pales:paletes tarima:palete tarimas:paletes
		bultos:volumes paquetes:pacotes piezas:pecas unidad:unidade volumen:volume
		ventana:janela ventanas:janelas franja:janela horaria:horario apertura:abertura cierre:fechamento cierra:fecha
		desde:inicio hasta:fim fin:fim recepcion:recebimento tiempo:tempo duracion:duracao servicio:servico atencion:atendimento
		vehiculo:veiculo vehiculos:veiculos camion:caminhao camiones:caminhoes prohibidos:proibidos muelles:docas andenes:docas
		recogida:coleta recogidas:coletas recoleccion:coleta retiro:coleta devolucion:devolucao devoluciones:devolucoes vacios:vazios
		orden:pedido factura:fatura albaran:fatura remito:fatura reparto:entrega operacion:operacao producto:produto mercancia:mercadoria
		prioridad:prioridade costo:custo coste:custo listo:pronto disponible:disponivel entero:inteiro fraccionar:fracionar
		estatus:status situacion:situacao pendiente:pendente abierto:aberto nuevo:novo aprobado:aprovado activo:ativo facturado:faturado
		rechazado:rejeitado retenido:retido retenida:retida suspendido:suspenso entregado:entregue entregada:entregue completado:concluido
		viaje:viagem ruta:rota`
	table := map[string]string{}
	for pair := range strings.FieldsSeq(pairs) {
		word, portuguese, _ := strings.Cut(pair, ":")
		table[word] = portuguese
	}
	return table
}()

func isSpanish(header string) bool {
	return slices.ContainsFunc(spacedWords(bracketed.ReplaceAllString(header, " ")), func(word string) bool { return spanish[word] != "" })
}

// findSpanishDates tells by its cells whether "Fecha" is a date, as in Spanish, or the time at which
// a store closes, as in Portuguese.
func (t *table) findSpanishDates() {
	for column, key := range t.keys {
		rest, found := strings.CutPrefix(key, "fecha")
		if !found || t.purpose.earlier || t.isMapped(t.header.Cell(column).Text) || !t.mostly(column, namesDay) {
			continue
		}
		closes := t.columns[fieldClose]
		if endsWindow := slices.Contains(closes, column) && len(t.columns[fieldOpen]) >= len(closes); !endsWindow || !t.mostly(column, isTime) {
			t.keys[column] = "data" + rest
			if t.columns[fieldClose] = slices.DeleteFunc(closes, func(c int) bool { return c == column }); !t.has(fieldClose) {
				delete(t.columns, fieldClose)
			}
		}
	}
}
